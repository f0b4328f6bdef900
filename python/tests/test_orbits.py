import traceback

import numpy as np
import pytest

import kerrgrid


def test_circular_orbits_follow_keplers_law():
    p = np.array([[7.0], [10.0], [1000.0]])
    a = np.array([0, 0.9])
    orbits = kerrgrid.orbit(a, p, 0, 1)
    np.testing.assert_allclose(orbits["omega_phi"], 1 / (p**1.5 + a), rtol=1e-13)
    assert {column.shape for column in orbits.values()} == {(3, 2)}


def test_numbers_give_numbers():
    energy = kerrgrid.orbit(0, 10, 0, 1)["energy"]
    assert isinstance(energy, float)
    assert energy == pytest.approx(0.8 / np.sqrt(0.7), rel=1e-14)


@pytest.mark.parametrize(
    "e",
    [
        [0.5, 0.25],
        np.array([0.5, 0.25], dtype=np.float32),
        np.array([0.5, 0.25], dtype=">f8"),
        np.array([0.25, 9, 0.5])[::-2],
        np.array([0.5, 0.25], dtype=object),
    ],
)
def test_any_kind_of_array_is_read(e):
    np.testing.assert_allclose(kerrgrid.separatrix(0, e, 1), [7, 6.5], rtol=1e-13)


def test_empty_arrays_give_empty_columns():
    assert kerrgrid.orbit(0, [], 0, 1)["energy"].shape == (0,)


def test_a_mode_and_its_mirror_carry_the_known_flux():
    modes = kerrgrid.mode(0, 10, 0, 1, 2, [2, -2], 0, 0)
    np.testing.assert_allclose(modes["energy_flux_inf"], 2.6843977391e-5, rtol=1e-9)
    np.testing.assert_allclose(abs(modes["z_inf"]) ** 2 / (4 * np.pi * modes["omega"] ** 2), modes["energy_flux_inf"])
    assert modes["z_inf"][0] == pytest.approx(np.conj(modes["z_inf"][1]))
    assert modes["m"].dtype == np.int64


def test_a_point_has_what_was_asked_and_no_more():
    p = np.array([700.0, 1000.0])
    points = kerrgrid.point(0, p, 0, 1, products="fluxes", flux_tolerance=1e-6)
    # The quadrupole formula and its first correction.
    np.testing.assert_allclose(points["energy_flux_inf"], 6.4 / p**5 * (1 - 1247 / 336 / p), rtol=1e-3)
    assert np.isnan(points["z1"]).all()
    assert list(points["status"]) == ["ok", "ok"]
    assert list(points["message"]) == [None, None]


def test_a_resonance_is_where_the_frequencies_have_its_ratio():
    terms = kerrgrid.resonance(0.3, 0.05, 0.99, "2:3", tolerance=0.1)
    resonant = kerrgrid.orbit(0.3, terms["p"][0], 0.05, 0.99)
    assert resonant["omega_r"] / resonant["omega_theta"] == pytest.approx(2 / 3, rel=1e-12)
    assert (terms["d_n"][0], terms["d_k"][0]) == (3, -2)
    assert terms["radiative_r"][0] != 0 and np.isnan(terms["conservative_r"][0])


@pytest.mark.parametrize(
    "call, words",
    [
        (lambda: kerrgrid.orbit(0, [10, 5], 0, 1), "p = 5.0"),
        (lambda: kerrgrid.orbit(0, np.nan, 0, 1), "p = NaN"),
        (lambda: kerrgrid.orbit(0, "10", 0, 1), "p = '10' is not"),
        (lambda: kerrgrid.orbit(0, None, 0, 1), "p = None is not"),
        (lambda: kerrgrid.orbit(0, 10 + 1j, 0, 1), "real numbers"),
        (lambda: kerrgrid.orbit(0, np.ma.array([9, 10], mask=[0, 1]), 0, 1), "real numbers"),
        (lambda: kerrgrid.orbit([0, 0], [8, 9, 10], 0, 1), "a (2,), p (3,)"),
        (lambda: kerrgrid.mode(0, 10, 0, 1, 2.5, 2, 0, 0), "l = 2.5"),
        (lambda: kerrgrid.mode(0, 10, 0, 1, 2**32 + 2, 2, 0, 0), "l = 4294967298"),
        (lambda: kerrgrid.mode(0, 10, 0, 1, 2, 3, 0, 0), "m = 3"),
        (lambda: kerrgrid.point(0, 10, 0, 1, products=["flux"]), "did you mean fluxes"),
        (lambda: kerrgrid.point(0, 10, 0, 1, products=["resonances"]), "`resonance`"),
        (lambda: kerrgrid.point(0, 10, 0, 1, flux_tolerance=0), "flux tolerance = 0.0"),
    ],
)
def test_bad_input_is_a_value_error_with_no_java_in_it(call, words):
    with pytest.raises(ValueError) as caught:
        call()
    assert words in str(caught.value)
    assert "org.kerrgrid" not in "".join(traceback.format_exception(caught.value))
