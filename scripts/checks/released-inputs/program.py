"""A user's program, written against the release. It uses every public name and keyword, and prints what it gets."""
import json
import pickle
import warnings

import numpy as np

import kerrgrid


def plain(value):
    if isinstance(value, dict):
        return {key: plain(item) for key, item in value.items()}
    value = value.tolist() if hasattr(value, "tolist") else value
    if isinstance(value, (list, tuple)):
        return [plain(item) for item in value]
    if isinstance(value, complex):
        return [plain(value.real), plain(value.imag)]
    return None if value != value else value


def show(what, columns=(), **more):
    """The names decide how far a value may change."""
    columns = {**dict(columns), **more}
    kinds = {f"kind of {name}": f"{v.dtype.kind}{v.ndim}" for name, v in columns.items() if hasattr(v, "flat")}
    print(json.dumps(plain({"what": what, **columns, **kinds})))


def show_inspiral(what, inspiral):
    end = {name: column[0] for name, column in inspiral.states(times=[inspiral.seconds]).items()}
    show(what, end, phase_error=inspiral.phase_error, reason_to_stop=inspiral.stop_reason, complete=inspiral.complete,
         states=inspiral.states(), crossings=inspiral.crossings)


def show_wave(what, h, signal=None):
    h = np.asarray(h)
    errors = dict(phase_error=signal.inspiral.phase_error, amplitude_error=signal.amplitude_error) if signal else {}
    show(what, errors, h_plus=h)


def raised(call):
    try:
        call()
    except Exception as error:
        kinds = (ValueError, OSError, kerrgrid.AccuracyWarning, kerrgrid.ComputationError)
        return [isinstance(error, kind) for kind in kinds]


class Disc(kerrgrid.Force):
    def action_rates(self, at):
        drag = at.from_constant_rates(-1e-12, -4e-11, 0) + at.from_element_rates(-1e-10 * at.p, -1e-11 * at.e, 0)
        return drag + 1e-2 * at.a * at.x * at.radiation_rates - at.mass_ratio * 1e-12 * at.time * at.actions

    def frequency_shift(self, at):
        assert isinstance(at, kerrgrid.Moment)
        return 1e-4 * at.frequencies


warnings.simplefilter("ignore", kerrgrid.AccuracyWarning)
ORBITS = (0.55, [12, 13], 0.05, [1, 0.97])
START = dict(a=0.55, p=12, e=0.05, x=0.97, mass=1e6, mu=10)
SOURCE = (1e6, 10, 0.55, 12, 0.05, 0.97, 1.5, 0.8, 1, 1.6, 2, 0.1, 0.2, 0.3)
MODES = [(2, 2, 0, 0), (2, 2, 0, 1)]

show("orbit", kerrgrid.orbit(*ORBITS), separatrix=kerrgrid.separatrix(0.9, [0, 0.3], -0.5))
show("mode", kerrgrid.mode(0.9, 6, 0.3, 0.5, 3, 2, 1, [-1, 2]))
show("field", kerrgrid.mode(0.9, 6, 0.3, 0.5, l=2, m=1, k=0, n=1, field_k=2, field_n=2))
show("point", kerrgrid.point(0.5, [12, 13], 0, 1))
show("fluxes", kerrgrid.point(*ORBITS, products="fluxes", flux_tolerance=1e-6, threads=1))
row = kerrgrid.point(0.55, 12, 0.05, 1, products=["transformation"], redshift_tolerance=1e-6, max_shift=1)
show("transformation", keys=dict.fromkeys(row, True))
show("resonance", kerrgrid.resonance(0.55, 0.1, 0.9, "2:3", conservative=False, tolerance=1e-3, floor=1e-9, threads=2))

for path in ("format-1/grid", "stored/grid", "stored/chosen", "stored/chosen.pack"):
    grid = kerrgrid.Grid(path)
    show(path, grid.sample(*ORBITS), status=grid.status, tables=dict.fromkeys(grid.tables, True), path=grid.path)
    show("its table", {name: column.to_numpy() for name, column in grid.table().items()})
    inspiral = kerrgrid.evolve(**START, grid=grid, years=0.001)
    show_inspiral("its inspiral", inspiral)
    show_wave("its wave", inspiral.signal(1, 1).strain(200), inspiral.signal(1, 1))
nodes = kerrgrid.Grid("stored/grid", snapshot=1)
frames = list(nodes.batches("amplitudes", columns=["l", "m"], rows=500))
show("batches", rows=[len(frame) for frame in frames], l=nodes.table(name="multipoles", columns=["l"])["l"].to_numpy())

pack = "stored/chosen.pack"
for what, keywords in {
    "gauges": dict(years=0.3, model="conservative", gauge="ff", orbit_gauge="fc", fixed_primary=True, phases=(1, 2, 3)),
    "force": dict(years=0.3, forces=[Disc()]),
    "stop": dict(stop_p=11.9),
    "plunge": dict(p=None, e=None, x=None, plunge_years=0.3, final_e=0.03, final_x=0.97, separatrix_margin=7),
    "jump": dict(grid=nodes, p=7.728, e=0.08, x=0.96, years=0.01, resonances=["2:3"]),
}.items():
    show_inspiral(what, kerrgrid.evolve(**{**START, "grid": pack, **keywords}))
second = kerrgrid.evolve(0, 12, 0, 1, mass=1e6, mu=100, grid="stored/equatorial", years=0.001, model="1pa",
                         second_order="second-order.csv", fixed_primary=True)
assert isinstance(second, kerrgrid.Inspiral)
show_inspiral("1pa", second)
show_wave("second order", second.signal(1, 1, second_order_amplitudes="second-order-amplitudes.csv").strain(200))

frequencies = np.linspace(1e-3, 2e-3, 41)
lisa = kerrgrid.NoiseCurve.lisa(foreground=True)
curves = (lisa, kerrgrid.NoiseCurve.lisa(), kerrgrid.NoiseCurve.read("noise.csv"),
          kerrgrid.NoiseCurve([1e-4, 1], [1e-36, 1e-40]))
show("noise", log_psd=np.log([curve(frequencies) for curve in curves]))
signal = inspiral.signal(distance=2, theta=1, phi=0.5, power=0.999999, noise=lisa)
assert isinstance(signal, kerrgrid.Signal)
show("signal", t_seconds=signal.times(dt=200), labels=signal.modes.shape[1],
     highest_frequency_hz=signal.highest_frequency)
show_wave("strain", signal.strain(dt=200), signal)
show_wave("spectrum", signal.spectrum(frequencies, taper=0.1), signal)
show_wave("multipole", inspiral.multipole(1, 2, 2, modes=MODES).strain(200), signal)

generator = pickle.loads(pickle.dumps(kerrgrid.EmriWaveform(grid=pack, sum_kwargs=dict(pad_output=True))))
signal = generator.signal(*SOURCE, T=0.001)
for keywords in (
    {},
    dict(return_list=True, flip_output=True, odd_len=True, frame="source", force_backend="cpu", show_progress=False),
    dict(output_type="fd", mask_positive=True, mode_selection_threshold=1e-6, noise=lisa),
    dict(output_type="fd", f_arr=frequencies, eps=1e-6, sensitivity_fn=lisa, separatrix_margin=6),
    dict(mode_selection=MODES, forces=Disc(), resonances=False),
):
    show_wave(f"EmriWaveform with {list(keywords)}", generator(*SOURCE, T=0.001, dt=100, **keywords), signal)

stored = kerrgrid.DirectOrbits(phase_tolerance=0.1).load("stored/generic.orbits")
inspiral = kerrgrid.evolve(**START, grid=stored, years=0.005)
show_inspiral("stored orbits", inspiral)
show_wave("their wave", inspiral.signal(1, 1).strain(500))
show("their solves", orbits_solved=stored.solves)
direct = kerrgrid.DirectOrbits(amplitudes=False, threads=1, progress=False)
show_inspiral("direct", kerrgrid.evolve(0.5, 12, 0, 1, mass=1e6, mu=10, grid=direct, years=0.5))
direct.save("out/python.orbits")
generator = kerrgrid.EmriWaveform()
show_wave("no grid", generator(1e6, 10, 0.5, 12, 0, 1, *SOURCE[6:], T=0.0002))
show("solves", direct=direct.solves, generator=generator.grid.solves)

with open("out/one.toml", "w") as file:
    file.write('products = ["fluxes"]\n[grid]\na = 0\np = 10\ne = 0\nx = 1\n')
summary = kerrgrid.build("out/one.toml", "out/one", home=None, spark_home=None, master="local[1]", max_minutes=5,
                         spark_options=(), progress=False)
show("build", summary)

warnings.simplefilter("error", kerrgrid.AccuracyWarning)
show("errors", orbit=raised(lambda: kerrgrid.orbit(0.9, 2, 0.3, 0.5)), grid=raised(lambda: kerrgrid.Grid("no grid")),
     aliased=raised(lambda: signal.strain(1000)),
     bases={kind.__name__: {base.__name__: True for base in kind.__mro__}
            for kind in (kerrgrid.AccuracyWarning, kerrgrid.ComputationError, kerrgrid.JavaUnavailableError)})
