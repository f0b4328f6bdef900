import itertools

import numpy as np
import pytest

import kerrgrid
from conftest import CHECKOUT

# The stored grids are coarse.
pytestmark = pytest.mark.filterwarnings("ignore:on this grid the phases")

START = 0.5, 150, 0, 1
BINARY = dict(mass=1e5, mu=1)


def test_an_inspiral_is_that_of_the_command(grid, command, capfd):
    keywords = dict(stop_p=140, phases=(0, 0, 0.3), model="conservative", fixed_primary=True)
    with pytest.warns(kerrgrid.AccuracyWarning) as caught:
        inspiral = kerrgrid.evolve(*START, **BINARY, grid=grid, **keywords)
    options = "--a .5 --p 150 --e 0 --x 1 --mass 1e5 --mu 1 --stop-p 140 --phi-phi .3 --model conservative"
    printed = command("evolve", grid.path, *options.split(), "--fixed-primary")
    end = {name: None if np.isnan(column[-1]) else column[-1] for name, column in inspiral.states().items()}
    assert len(end) >= 20
    assert end == {name: printed[name] for name in end}
    assert (inspiral.stop_reason, inspiral.phase_error) == (printed["stop_reason"], printed["phase_error"])
    notes = capfd.readouterr().err.replace("--direct", "grid=None").splitlines()
    assert len(notes) == 2
    assert [f"kerrgrid: {warning.message}" for warning in caught] == notes


def test_the_total_mass_and_the_position_are_those_of_the_command(grid, command):
    inspiral = kerrgrid.evolve(0.5, 150, 0, iota_deg=0, **BINARY, grid=grid, years=0.1, mass_convention="total")
    with pytest.warns(kerrgrid.AccuracyWarning, match="those of the geodesic"):
        end = inspiral.states(inspiral.seconds, osculating=True)
    options = "--a .5 --p 150 --e 0 --x 1 --mass 1e5 --mu 1 --years .1 --mass-convention total --osculating"
    printed = command("evolve", grid.path, *options.split())
    for name in "t_over_m", "r", "theta", "phi", "trajectory":
        assert end[name] == printed[name]
    assert inspiral.seconds / end["t_over_m"] == pytest.approx(100_001 * 4.925490947641267e-6, rel=1e-12)


def test_a_self_chosen_grid_takes_a_table_of_rates(tmp_path):
    header = "a,p,e,x,action_r_rate_2,action_theta_rate_2,action_phi_rate_2\n"
    nodes = list(itertools.product([0.5], [10.5, 11.5], [0, 0.08], [-0.15, 0.15]))

    def lost_p(rate):
        (tmp_path / "rates.csv").write_text(header + "".join(f"{a},{p},{e},{x},0,{rate},0\n" for a, p, e, x in nodes))
        keywords = dict(grid=CHECKOUT / "evolver/src/test/resources/format-2.pack", second_order=tmp_path / "rates.csv")
        inspiral = kerrgrid.evolve(0.5, 11, 0.05, 0.1, mass=1e6, mu=10, years=0.01, model="1pa", **keywords)
        return 11 - inspiral.states()["p"][-1]

    none, some, twice = map(lost_p, (0, -0.1, -0.2))
    assert some > none
    assert twice - none == pytest.approx(2 * (some - none), rel=1e-3)


def test_backwards_returns_to_the_start(grid):
    forwards = kerrgrid.evolve(*START, **BINARY, grid=grid.path, stop_p=140)
    end = forwards.states(forwards.seconds)
    back = kerrgrid.evolve(end["a"], end["p"], end["e"], end["x"], **BINARY, grid=grid, stop_p=150)
    assert back.seconds == pytest.approx(-forwards.seconds, rel=1e-8)
    assert back.states([[0, back.seconds]])["p"] == pytest.approx(np.array([[140, 150]]))


def test_plunge_years_finds_the_start(grid):
    inspiral = kerrgrid.evolve(0.5, e=0, x=1, **BINARY, grid=grid, plunge_years=3, stop_p=140)
    assert inspiral.seconds == pytest.approx(3 * 365.25 * 86400)


def test_an_inspiral_that_is_cut_short_warns_at_the_users_line(grid):
    with pytest.warns(kerrgrid.AccuracyWarning, match="cut short") as caught:
        inspiral = kerrgrid.evolve(*START, **BINARY, grid=grid)
    assert caught[0].filename == __file__
    assert (inspiral.complete, inspiral.stop_reason) == (False, "grid_edge")


def test_a_large_mass_ratio_is_pointed_out(grid):
    with pytest.warns(kerrgrid.AccuracyWarning, match="mass ratio"):
        kerrgrid.evolve(*START, mass=1e6, mu=9e5, grid=grid, stop_p=140)


def test_the_quadrupole_has_newtons_size_and_phase(grid):
    inspiral = kerrgrid.evolve(*START, **BINARY, grid=grid, years=-0.001)
    signal = inspiral.multipole(1, 2, 2)
    h, times = signal.strain(100), signal.times(100)
    assert times[-1] == 0 and times[0] - 100 < inspiral.seconds <= times[0]
    newton = 8 * np.sqrt(np.pi / 5) / 150 * 1476.625 / 3.0857e25
    np.testing.assert_allclose(h, -newton * np.exp(-2j * inspiral.states(times)["phi_phi"]), rtol=0.03)


@pytest.mark.slow
def test_second_order_tables_reach_a_direct_inspiral_and_its_waves(tmp_path):
    radii = np.linspace(90, 110, 11)
    (tmp_path / "flux.csv").write_text("r0,energy_flux_2\n" + "".join(f"{r},{-6.4 / r**5}\n" for r in radii))
    (tmp_path / "z2.csv").write_text("l,m,r0,z2_re,z2_im\n" + "".join(f"2,2,{r},{r**-4},0\n" for r in radii))
    keywords = dict(model="1pa", second_order=tmp_path / "flux.csv", fixed_primary=True)
    inspiral = kerrgrid.evolve(0, 100, 0, 1, **BINARY, years=1e-3, **keywords)
    first = inspiral.multipole(1, 2, 2).strain(100)
    both = inspiral.multipole(1, 2, 2, second_order_amplitudes=tmp_path / "z2.csv").strain(100)
    assert 1e-7 < abs(both / first - 1).max() < 1e-3


class Doubling(kerrgrid.Force):
    def action_rates(self, at):
        return at.radiation_rates


class Ticking(kerrgrid.Force):
    def action_rates(self, at):
        return at.from_element_rates(0, 0, 0)

    def frequency_shift(self, at):
        return 0, 0, 1e-7


def test_forces_add_to_the_rates_and_the_frequencies(grid):
    def run(*forces):
        return kerrgrid.evolve(*START, **BINARY, grid=grid, stop_p=149, forces=forces).states()

    plain = run()
    assert run(Doubling())["t_seconds"][-1] == pytest.approx(plain["t_seconds"][-1] / 2, rel=1e-9)
    assert run(Ticking())["phi_phi"][-1] - plain["phi_phi"][-1] == pytest.approx(1e-7 * plain["t_over_m"][-1], rel=1e-5)


@pytest.mark.parametrize(
    "rates, error, words",
    [
        (lambda: 1 / 0, ZeroDivisionError, "division"),
        (lambda: (0, 0), ValueError, "three numbers"),
        (lambda: (0, 0, np.nan), ValueError, "finite"),
    ],
)
def test_the_fault_of_a_force_reaches_its_author(grid, rates, error, words):
    class Faulty(kerrgrid.Force):
        def action_rates(self, at):
            return rates()

    with pytest.raises(error, match=words):
        kerrgrid.evolve(*START, **BINARY, grid=grid, years=1, forces=Faulty())


@pytest.mark.parametrize(
    "keywords, words",
    [
        (dict(model="2pa"), "unknown model"),
        (dict(model="1pa"), "second-order rates"),
        (dict(plunge_years=1), "plunge_years finds the initial p, so leave out p"),
        (dict(phases=(1, 2)), "three numbers"),
        (dict(years=[1, 2]), "years holds 2 numbers"),
        (dict(forces=[print]), "is not a force"),
        (dict(grid=3), "grid is a int"),
    ],
)
def test_refusals(grid, keywords, words):
    with pytest.raises(ValueError, match=words):
        kerrgrid.evolve(*START, **BINARY, **{"grid": grid, **keywords})
