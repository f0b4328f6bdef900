import pickle
import warnings
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import kerrgrid

SHORT = dict(T=0.004, dt=100)
SIDEREAL_YEAR = 31558149.763545603


def distance(h, reference):
    return np.linalg.norm(h - reference) / np.linalg.norm(reference)


def test_the_result_is_an_ordinary_array_of_the_expected_length(generator, source):
    h = generator(*np.array(list(source.values())), **SHORT)
    assert (type(h), h.dtype, h.shape) == (np.ndarray, np.complex128, (int(0.004 * SIDEREAL_YEAR / 100) + 1,))
    assert h.flags.writeable and h.flags.c_contiguous
    np.testing.assert_array_equal(generator(**source, **SHORT), h)


@pytest.mark.parametrize("dt", [10.0, 15.0, 7.3])
def test_a_response_code_gets_the_samples_that_it_asks_for(grid, circular, dt):
    generator = kerrgrid.EmriWaveform(grid, pad_output=True)
    for n in range(1000, 1020):
        assert generator(**circular, T=n * dt / SIDEREAL_YEAR, dt=dt).size == n


def test_a_circular_orbit_seen_along_its_axis_is_circularly_polarised(grid, circular):
    # The spin points from the source to us, and the wave turns as the orbit does.
    circular.update(qK=np.pi - circular["qS"], phiK=circular["phiS"] + np.pi)
    h = kerrgrid.EmriWaveform(grid.path)(**circular, **SHORT)
    omega = 1 / (150**1.5 + 0.5) / (1.00001e5 * 4.925490947641267e-6)
    np.testing.assert_allclose(np.angle(h[1:] / h[:-1]), -2 * omega * 100, rtol=1e-4)
    np.testing.assert_allclose(abs(h), 4 / 150 * 1476.625 / (1.5 * 3.0857e25), rtol=0.02)


def test_the_options_of_fastemriwaveforms(generator, source):
    h = generator(**source, **SHORT)
    theirs = kerrgrid.EmriWaveform(
        generator.grid,
        sum_kwargs=dict(pad_output=True, odd_len=True),
        inspiral_kwargs=dict(DENSE_STEPPING=0, buffer_length=1000, max_step_size=1e4),
        amplitude_kwargs=None,
        force_backend="cpu",
        return_list=True,
    )
    plus, cross = theirs(**source, **SHORT, mode_selection_threshold=1e-5, show_progress=False, batch_size=-1)
    np.testing.assert_array_equal(plus - 1j * cross, h)
    np.testing.assert_array_equal(generator(**source, **SHORT, flip_output=True), h[::-1])
    in_source_frame = generator(**source, **SHORT, frame="source")
    np.testing.assert_allclose(abs(in_source_frame) * 10 * 1476.625 / (1.5 * 3.0857e25), abs(h), rtol=1e-4)
    even, odd = (generator(**source, T=0.004, dt=100.1, odd_len=flag) for flag in (False, True))
    assert even.size % 2 == 0
    np.testing.assert_array_equal(odd, [*even, 0])


def test_padding_fills_the_time_after_a_plunge(grid, circular):
    early = kerrgrid.EmriWaveform(grid, separatrix_margin=150 - 1e-6 - kerrgrid.separatrix(0.5, 0, 1))
    h, padded = early(**circular, **SHORT), early(**circular, **SHORT, pad_output=True)
    assert 10 < h.size < padded.size == int(0.004 * SIDEREAL_YEAR / 100) + 1
    assert h[-1] != 0
    np.testing.assert_array_equal(padded, np.pad(h, (0, padded.size - h.size)))


def test_modes_can_be_listed_frozen_and_added(generator, source):
    modes = generator.signal(*source.values(), **SHORT).modes
    assert [2, 2, 0, 0] in modes.tolist()
    frozen = generator(**source, **SHORT, mode_selection=modes)
    assert distance(frozen, generator(**source, **SHORT)) < 5e-3
    halves = [generator(**source, **SHORT, mode_selection=half) for half in (modes[::2], modes[1::2])]
    assert distance(sum(halves), frozen) < 1e-7
    with_k, without = (generator(**source, **SHORT, mode_selection=[mode]) for mode in ((2, 2, 0, 1), (2, 2, 1)))
    np.testing.assert_array_equal(with_k, without)


def test_the_threshold_and_the_noise_steer_the_choice(generator, source):
    def modes(**options):
        return generator.signal(*source.values(), **SHORT, **options).modes

    assert len(modes(eps=0.1)) < len(modes()) < len(modes(mode_selection="all"))
    high_only = modes(mode_selector_kwargs=dict(sensitivity_fn=lambda f: np.where(f > 5e-4, 1, np.inf)))
    assert [2, 2, 0, 0] not in high_only.tolist() and [3, 3, 0, 0] in high_only.tolist()


def test_the_frequency_domain_is_the_fft_of_the_samples(generator, source):
    options = dict(SHORT, return_list=True, odd_len=True)
    in_time, in_frequency = generator(**source, **options), generator(**source, **options, output_type="fd")
    for samples, transform in zip(in_time, in_frequency):
        assert distance(transform, 100 * np.fft.fftshift(np.fft.fft(samples))) < 0.05
    positive, _ = generator(**source, **options, output_type="fd", mask_positive=True)
    assert distance(positive, in_frequency[0][in_time[0].size // 2:]) < 1e-6
    given, _ = generator(**source, **options, output_type="fd", f_arr=np.fft.rfftfreq(in_time[0].size, 100))
    assert distance(given, positive) < 1e-6


def test_a_long_step_is_pointed_out(generator, source):
    with pytest.warns(kerrgrid.AccuracyWarning, match="aliases"):
        generator(**source, T=0.004, dt=2000)


def test_aliasing_below_the_mismatch_is_not_pointed_out(generator, source):
    highest = generator.signal(**source, **SHORT).highest_frequency
    generator(**source, T=0.004, dt=0.51 / highest)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        for angle in 0.3, 1.3:
            generator(**{**source, "qK": angle}, T=0.004, dt=2000)
    assert len(caught) == 2 and len({str(each.message) for each in caught}) == 1


def test_listed_modes_and_their_mirrors(generator, source):
    def h(*modes, **options):
        return generator(**source, **SHORT, mode_selection=modes, **options)

    apart = h((2, 2, 0, 0), include_minus_m=False), h((2, -2, 0, 0), include_minus_mkn=False)
    assert distance(sum(apart), h((2, 2, 0, 0))) < 1e-9
    for one_tone in *apart, h((2, 0, 0, 1)):
        assert np.ptp(abs(one_tone)) < 1e-3 * abs(one_tone).max()
    with pytest.warns(kerrgrid.AccuracyWarning, match="add nothing"):
        h((2, 2, 0, 0), (2, 2, 0, 40))


def test_the_tracks_add_up_to_the_strain(generator, source):
    signal = generator.signal(**source, **SHORT)
    times = signal.times(100)[::50]
    modes, amplitude, phase, frequency = signal.tracks(times)
    assert distance((amplitude * np.exp(-1j * phase)).sum(axis=0), signal.strain(100)[::50]) < 1e-8
    np.testing.assert_allclose(np.diff(phase), 2 * np.pi * 5000 * frequency[:, 1:], rtol=1e-4)
    assert frequency[modes.tolist().index([2, 2, 0, 0]), 0] == pytest.approx(3.83e-4, rel=0.01)


def test_backwards_from_the_end_is_the_same_signal(grid, circular):
    generator = kerrgrid.EmriWaveform(grid)
    forwards = generator.signal(**circular, **SHORT).inspiral
    end = forwards.states(forwards.seconds)
    final = {**circular, "p0": end["p"], "Phi_phi0": end["phi_phi"]}
    h = generator(**final, **SHORT, inspiral_kwargs=dict(integrate_backwards=True), flip_output=True)
    assert distance(h, generator(**circular, **SHORT)) < 1e-6


def test_the_plunge_can_be_timed_and_tapered(grid, circular):
    generator = kerrgrid.EmriWaveform(grid, separatrix_margin=150 - kerrgrid.separatrix(0.5, 0, 1))
    circular["p0"] = generator.p0_for_plunge(1e5, 1, 0.5, 0, 1, 0.004)
    assert generator.signal(**circular).inspiral.seconds == pytest.approx(0.004 * SIDEREAL_YEAR, abs=0.01)
    for years in 1, 0.0039:
        h, tapered = (generator(**circular, T=years, dt=100, plunge_taper=seconds) for seconds in (0, 2e4))
        u = np.minimum(1, (0.004 * SIDEREAL_YEAR - 100 * np.arange(h.size)) / 2e4)
        assert distance(tapered, h * u**3 * (10 - 15 * u + 6 * u**2)) < 1e-5


class Drag(kerrgrid.Force):
    def __init__(self, share):
        self.share = share

    def action_rates(self, at):
        return self.share * at.radiation_rates


def test_the_parameters_of_a_force_follow_the_14(grid, circular):
    plain = kerrgrid.EmriWaveform(grid)
    h = kerrgrid.EmriWaveform(grid, forces=Drag)(*circular.values(), 10, **SHORT)
    np.testing.assert_array_equal(h, plain(**circular, **SHORT, forces=Drag(10.0)))
    assert distance(h, plain(**circular, **SHORT)) > 1e-6
    with pytest.raises(ValueError, match="1 more than the 14"):
        plain(*circular.values(), 10)


def test_the_domain_of_a_grid(grid, circular):
    assert grid.bounds == dict(a=(0.5, 0.5), p=(100, 200), e=(0, 0), x=(1, 1))
    assert grid.contains(0.5, [[150, 99], [1, np.nan]], 0, 1).tolist() == [[True, False], [False, False]]
    assert grid.contains(0.5, 200, 0, 1) is True
    for change in dict(p0=201), dict(p0=100 + 1e-9), dict(e0=0.1):
        with pytest.raises(kerrgrid.OutsideGridError):
            kerrgrid.EmriWaveform(grid)(**{**circular, **change}, **SHORT)


@pytest.mark.parametrize("beyond", [np.nan, 0, None])
def test_a_noise_function_may_be_undefined_outside_its_table(generator, source, beyond):
    def psd(f):
        inside = (f > 5e-4) & (f < 0.1)
        if beyond is None and not inside.all():
            raise ValueError("outside the table")
        return np.where(inside, 1.0, beyond or 0.0)

    modes = generator.signal(**source, **SHORT, noise=psd).modes.tolist()
    assert [2, 2, 0, 0] not in modes and [3, 3, 0, 0] in modes


def test_threads_and_copies_give_the_same_numbers(generator, source):
    generator = kerrgrid.EmriWaveform(generator.grid, noise=kerrgrid.NoiseCurve.lisa())
    sources = [{**source, "qS": angle} for angle in (0.3, 0.9, 1.5, 2.1)]
    with ThreadPoolExecutor(4) as pool:
        together = list(pool.map(lambda each: generator(**each, **SHORT), sources))
    copy = pickle.loads(pickle.dumps(generator))
    np.testing.assert_array_equal(together, [copy(**each, **SHORT) for each in sources])


def test_noise_curves(tmp_path):
    (tmp_path / "noise.csv").write_text("frequency,asd\n0.001,1e-19\n0.1,1e-21\n")
    for curve in kerrgrid.NoiseCurve([1e-3, 0.1], [1e-38, 1e-42]), kerrgrid.NoiseCurve.read(tmp_path / "noise.csv"):
        np.testing.assert_allclose(pickle.loads(pickle.dumps(curve))([0.01, 1]), [1e-40, np.inf])
    assert kerrgrid.NoiseCurve.lisa(foreground=True)(1e-3) > 1.5 * kerrgrid.NoiseCurve.lisa()(1e-3)


@pytest.mark.parametrize(
    "change, words",
    [
        (dict(a=1.2), "a = 1.2"),
        (dict(dist=0), "distance = 0.0"),
        (dict(qS="north"), "qS = 'north'"),
        (dict(p0=40), "p = 40"),
        (dict(dt=0), "dt = 0.0"),
        (dict(T=np.nan), "T = NaN"),
        (dict(dt=1e-6), "more than the limit"),
        (dict(T=1e5, dt=1e5), "shorter T"),
        (dict(t=2), "unknown keyword t"),
        (dict(frame="ecliptic"), "'detector' or 'source'"),
        (dict(force_backend="cuda12x"), "CPU"),
        (dict(x0=np.nan), "x = NaN"),
        (dict(plunge_taper=-1), "plunge_taper"),
        (dict(eps=2), "mode_selection_threshold = 2"),
        (dict(model="1pa"), "second_order"),
        (dict(mode_selection=(2, 2, 0, 0)), "list of"),
        (dict(pad_output="no"), "True or False"),
    ],
)
def test_refusals(grid, circular, change, words):
    with pytest.raises(ValueError, match=words):
        kerrgrid.EmriWaveform(grid)(**{**circular, **SHORT, **change})


def test_the_name_of_their_model_is_explained():
    with pytest.raises(ValueError, match="None for no grid"):
        kerrgrid.EmriWaveform("FastKerrEccentricEquatorialFlux")
