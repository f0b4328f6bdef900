import pickle

import numpy as np
import pytest

import kerrgrid

SHORT = dict(T=0.004, dt=100)


def test_with_no_grid_the_waveform_is_that_of_a_grid(grid, circular):
    h, on_grid = (kerrgrid.EmriWaveform(either)(**circular, **SHORT) for either in (None, grid))
    assert np.linalg.norm(h - on_grid) < 1e-3 * np.linalg.norm(h)


def test_every_derivative_is_stable_and_costs_no_solve(generator, source):
    def derivative(name, step):
        above, below = (generator(**{**source, name: source[name] * (1 + s)}, **SHORT) for s in (step, -step))
        return (above - below) / step

    generator(**source, **SHORT)
    for name in source:
        coarse, fine = derivative(name, 1e-4), derivative(name, 1e-6)
        assert np.linalg.norm(coarse - fine) < 0.01 * np.linalg.norm(fine), name
    assert generator.grid.solves == 1


def test_solved_orbits_travel_in_pickles_and_files(generator, source, tmp_path):
    h = generator(**source, **SHORT)
    generator.grid.save(tmp_path / "orbits")
    loaded = kerrgrid.EmriWaveform(kerrgrid.DirectOrbits().load(tmp_path / "orbits"))
    for copy in pickle.loads(pickle.dumps(generator)), loaded:
        np.testing.assert_array_equal(copy(**source, **SHORT), h)
        assert copy.grid.solves == 0


def test_a_distant_source_is_solved_anew_and_the_first_is_kept(capsys):
    orbits = kerrgrid.DirectOrbits(amplitudes=False, progress=True)
    runs = [kerrgrid.evolve(0, p, 0, 1, mass=1e6, mu=10, years=1, grid=orbits) for p in (100, 200, 100)]
    assert orbits.solves == 2
    assert "solved" in capsys.readouterr().err
    # Peters' law, p⁴ = p₀⁴ − (256/5) q t.
    end = runs[1].states(runs[1].seconds)
    assert 200**4 - end["p"] ** 4 == pytest.approx(256 / 5 * 1e-5 * end["t_over_m"], rel=0.03)
    with pytest.raises(ValueError, match="amplitudes=False"):
        runs[2].signal(1, 1)


def test_a_missed_tolerance_is_pointed_out():
    # The phases reach 10¹³ rad, so that a double cannot hold them to the tolerance.
    with pytest.warns(kerrgrid.AccuracyWarning, match="misses the tolerance of 1.0E-6.* larger phase_tolerance"):
        kerrgrid.evolve(0, 100, 0, 1, mass=1e6, mu=1e-5, stop_p=99, phase_tolerance=1e-6)


def test_bad_input_is_refused_before_any_solve(source):
    generator = kerrgrid.EmriWaveform()
    for change in dict(p0=3), dict(dt=-1), dict(qK=np.nan), dict(mode_selection=[(1, 1, 0, 0)]):
        with pytest.raises(ValueError):
            generator(**{**source, **change})
    assert generator.grid.solves == 0


@pytest.mark.slow
def test_a_jump_is_made_only_on_request():
    resonant = kerrgrid.resonance(0.3, 0.05, 0.99, "2:3", tolerance=0.1)["p"][0]
    orbits = kerrgrid.DirectOrbits(amplitudes=False, phase_tolerance=10)
    smooth, jumping = (
        kerrgrid.evolve(0.3, resonant + 0.02, 0.05, 0.99, mass=1e6, mu=10, years=0.2, grid=orbits, resonances=choice)
        for choice in (False, ["2:3"])
    )
    assert list(smooth.crossings["ratio"]) == list(jumping.crossings["ratio"]) == ["2:3"]
    assert smooth.crossings["p"] == pytest.approx(resonant, abs=1e-3)
    assert np.isnan(smooth.crossings["jump_r"][0]) and abs(jumping.crossings["jump_r"][0]) > 0
    assert smooth.states()["e"][-1] != jumping.states()["e"][-1]
