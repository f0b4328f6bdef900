import pickle

import numpy as np
import pandas
import pytest

import kerrgrid

YEAR, DT = 31558149.763545603, 20.0
T = 0.03
AU, ARM = 1.495978707e11, 2.5e9


@pytest.fixture(scope="module")
def on_grid(grid):
    return kerrgrid.EmriWaveform(grid)


@pytest.fixture
def loud(on_grid, circular):
    """At 3.5 mHz, with a signal-to-noise ratio of 50."""
    circular.update(m1=1e4, m2=0.1)
    circular["dist"] *= kerrgrid.Lisa().snr(on_grid.signal(**circular, T=T)) / 50
    return circular


def product(lisa, a, b):
    f = np.fft.rfftfreq(a.shape[1], DT)
    heard = lisa.hears(f)
    return 4 * DT / a.shape[1] * ((np.fft.rfft(a).conj() * np.fft.rfft(b)).real[:, heard] / lisa.psd(f[heard])).sum()


def distance(a, b):
    return np.linalg.norm(a - b) / np.linalg.norm(b)


def test_the_channels_and_their_signal_to_noise_ratio(on_grid, loud):
    signal = on_grid.signal(**loud, T=T)
    a, e, t = aet = kerrgrid.Lisa().observe(signal, DT)
    x, y, z = kerrgrid.Lisa("XYZ").observe(signal, DT)
    assert aet.shape == (3, signal.times(DT).size)
    assert distance(np.array([(z - x) / 2**0.5, (x - 2 * y + z) / 6**0.5, (x + y + z) / 3**0.5]), aet) < 1e-9
    for generation in 1, 2:
        lisa = kerrgrid.Lisa("AE", generation)
        channels = lisa.observe(signal, DT)
        assert lisa.snr(signal) == pytest.approx(product(lisa, channels, channels) ** 0.5, rel=2e-3)
        assert lisa.snr(signal) == pytest.approx(50, rel=0.01)


def test_orbits_as_arrays(on_grid, loud):
    seconds = np.arange(40) * 1e5
    alpha, beta = 2 * np.pi * seconds[:, None] / 31558196.02, 2 * np.pi / 3 * np.arange(3)
    half = ARM / 4 / 3**0.5
    plane = AU * np.exp(1j * alpha) + half * (np.exp(1j * (2 * alpha - beta)) - 3 * np.exp(1j * beta))
    metres = np.stack([plane.real, plane.imag, -ARM / 2 * np.cos(alpha - beta)], axis=-1)
    signal = on_grid.signal(**loud, T=T)
    for given, start in ((seconds + 2e9, metres), None), ((seconds, metres), 1e6):
        lisa = pickle.loads(pickle.dumps(kerrgrid.Lisa(orbits=given, start=start)))
        assert distance(lisa.observe(signal, DT), kerrgrid.Lisa(start=start).observe(signal, DT)) < 1e-5
    with pytest.raises(ValueError, match="give longer orbits"):
        kerrgrid.Lisa(orbits=(seconds, metres), start=3.5e6).observe(signal, DT)


def test_the_command_writes_the_channels(command, grid, on_grid, loud, tmp_path):
    names = dict(mass="m1", mu="m2", a="a", p="p0", e="e0", x="x0", distance="dist", qS="qS", phiS="phiS", qK="qK")
    names.update({"phiK": "phiK", "phi-phi": "Phi_phi0", "phi-theta": "Phi_theta0", "phi-r": "Phi_r0"})
    words = [f"--{flag}={loud[name]}" for flag, name in names.items()]
    words += ["--mass-convention=total", "--power", (1 - 1e-5) ** 2, "--years", 0.002 * YEAR / 31557600, "--dt", DT]
    result = command("waveform", grid.path, *words, "--lisa=AE", "--lisa-generation=1", "--out", tmp_path / "h.csv")
    lisa, signal = kerrgrid.Lisa("AE", 1), on_grid.signal(**loud, T=0.002)
    written = pandas.read_csv(tmp_path / "h.csv")[["tdi_a", "tdi_e"]].to_numpy().T
    assert distance(written, lisa.observe(signal, DT)) < 1e-7
    assert result["snr"] == pytest.approx(lisa.snr(signal))


def test_the_likelihood_is_the_plain_sum(on_grid, loud):
    lisa = kerrgrid.Lisa()
    data = lisa.observe(on_grid.signal(**loud, T=T), DT)
    likelihood = kerrgrid.Likelihood(on_grid, lisa, data, DT)
    sources = [loud, {**loud, "Phi_phi0": 0.13}, {**loud, "p0": 150.001}, {**loud, "qS": 2}]
    residuals = [data - lisa.observe(on_grid.signal(**each, T=T), DT) for each in sources]
    batch = likelihood([list(each.values()) for each in sources])
    np.testing.assert_allclose(batch, [-product(lisa, r, r) / 2 for r in residuals], atol=0.1)
    assert batch[3] < -100
    assert pickle.loads(pickle.dumps(likelihood))(*sources[1].values()) == batch[1]

    michelson = kerrgrid.Lisa("XYZ")
    same = kerrgrid.Likelihood(on_grid, michelson, michelson.observe(on_grid.signal(**loud, T=T), DT), DT)
    assert same(**sources[1]) == pytest.approx(batch[1], abs=1e-3)

    assert np.isfinite(likelihood(**{**loud, "p0": [150, 250, 100 + 1e-9, 2]})).tolist() == [True, False, False, False]
    assert likelihood(**{**loud, "a": 1.5}) == likelihood(**{**loud, "e0": -0.1}) == -np.inf
    with pytest.raises(ValueError, match="NaN"):
        likelihood(**{**loud, "x0": np.nan})


def test_the_fisher_matrix_at_the_edges_of_a_grid(on_grid, loud):
    lisa = kerrgrid.Lisa("AE")
    loud["p0"] = 200

    def channels(**change):
        return lisa.observe(on_grid.signal(**{**loud, **change}, T=T), DT)

    likelihood = kerrgrid.Likelihood(on_grid, lisa, channels(), DT)
    fisher = likelihood.fisher(**loud, parameters=["p0", "dist", "qS", "Phi_r0"])
    by_p = (channels() - channels(p0=200 - 1e-6)) / 1e-6
    by_angle = (channels(qS=0.8001) - channels(qS=0.7999)) / 2e-4
    derivatives = by_p, -channels() / loud["dist"], by_angle
    plain = np.array([[product(lisa, a, b) for a in derivatives] for b in derivatives])
    scale = np.outer(*[np.diag(plain) ** 0.5] * 2)
    np.testing.assert_allclose(fisher[:3, :3] / scale, plain / scale, atol=2e-3)
    assert not fisher[3].any() and 0 < pickle.loads(pickle.dumps(fisher)).error < 1e-4
    with pytest.warns(kerrgrid.AccuracyWarning, match="a cannot be moved"):
        assert np.isnan(likelihood.fisher(**loud, parameters=["a", "dist"])).tolist() == [[True, True], [True, False]]


@pytest.mark.parametrize(
    "call, words",
    [
        (lambda g: kerrgrid.Lisa("AB"), "AET"),
        (lambda g: kerrgrid.Lisa(generation=3), "1 or 2"),
        (lambda g: kerrgrid.Lisa(orbits=__file__), "lisaorbits 2 or 3"),
        (lambda g: kerrgrid.Lisa(orbits=(np.arange(9), np.zeros((9, 9)))), "times, 3, 3"),
        (lambda g: kerrgrid.Lisa(band=(1, 0.1)), "lower first"),
        (lambda g: kerrgrid.Lisa().snr(np.zeros(9)), "EmriWaveform.signal"),
        (lambda g: kerrgrid.Likelihood(g, kerrgrid.Lisa(), np.zeros((2, 9)), 10), "each of AET"),
        (lambda g: kerrgrid.Likelihood(g, kerrgrid.Lisa(), np.full((3, 9), np.nan), 10), "finite data"),
        (lambda g: kerrgrid.Likelihood(g, kerrgrid.Lisa(), np.zeros((3, 9)), 10)(1e6, 10), "no value was given for a"),
    ],
)
def test_refusals(on_grid, call, words):
    with pytest.raises(ValueError, match=words):
        call(on_grid)
