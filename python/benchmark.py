"""Times the Python package on a grid or a pack, for a source on it. scripts/benchmark-python runs it."""

import statistics
import sys
import time
import warnings

import numpy as np

import kerrgrid
from kerrgrid._jvm import java

WARM_UP_SECONDS = 3
MEASURED_SECONDS = 2
DT = 10


def milliseconds(call):
    """The median, once Java has compiled what the call needs."""
    call()
    for seconds in WARM_UP_SECONDS, MEASURED_SECONDS:
        times, deadline = [], time.perf_counter() + seconds
        while (start := time.perf_counter()) < deadline or len(times) < 3:
            call()
            times.append(1e3 * (time.perf_counter() - start))
    return statistics.median(times)


def orbits(grid, start):
    def inspiral():
        return kerrgrid.evolve(*start, mass=1e6, mu=10, years=1, grid=grid)

    inspiral()
    evolver = java("evolver.Evolver").of(grid._open.interpolated(), java("evolver.Binary")(1e6, 10.0)).withYears(1.0)
    orbit = java("geodesic.Orbit")(*start)
    sizes = np.linspace(start[1] - 1, start[1], 1000)
    yield "an inspiral of a year, in Java alone", lambda: evolver.evolve(orbit)
    yield "the same from `evolve`, with its phase error", inspiral
    yield "with its 101 states as arrays", lambda: inspiral().states()
    yield "the least that a call costs", lambda: kerrgrid.separatrix(0, 0, 1)
    yield "1000 geodesics", lambda: kerrgrid.orbit(start[0], sizes, *start[2:])
    yield "1000 samples", lambda: grid.sample(start[0], sizes, *start[2:])


def waves(grid, start):
    """With a release that has no detector, it stops after the spectrum."""
    generator = kerrgrid.EmriWaveform(grid, pad_output=True)
    source = 1e6, 10, *start, 1, 0.8, 1, 0.6, 2, 0, 0, 0
    frequencies = np.fft.rfftfreq(generator(*source, dt=DT).size, DT)
    yield "nine hours of waveform", lambda: generator(*source, T=9 / 24 / 365.25, dt=DT)
    yield f"a year at dt = 10 s, of {len(generator.signal(*source).modes)} modes", lambda: generator(*source, dt=DT)
    yield "its spectrum", lambda: generator.signal(*source).spectrum(frequencies)
    if not hasattr(kerrgrid, "Lisa"):
        return
    lisa = kerrgrid.Lisa("AE")
    yield "the same year as A and E", lambda: lisa.observe(generator.signal(*source), DT)

    heard = kerrgrid.EmriWaveform(grid, mode_selection_threshold=1e-3, noise=kerrgrid.NoiseCurve.lisa())
    likelihood = kerrgrid.Likelihood(heard, lisa, lisa.observe(generator.signal(*source), DT), DT)
    random = np.random.default_rng(1)

    def nearby(count):
        return np.array(source) * (1 - 1e-7 * random.random((count, len(source))))

    yield f"a log-likelihood of it, of {len(heard.signal(*source).modes)} modes", lambda: likelihood(*nearby(1)[0])
    yield "a batch of 10", lambda: likelihood(nearby(10))


def main(path="grids/quickstart", a=0.7, p=12, e=0.2, x=0.9):
    start = tuple(map(float, (a, p, e, x)))
    warnings.simplefilter("ignore", kerrgrid.AccuracyWarning)
    began = time.perf_counter()
    kerrgrid.orbit(*start)
    print(f"the first call, which starts Java: {time.perf_counter() - began:.2f} s")
    grid = kerrgrid.Grid(path)
    for calls in orbits, waves:
        for name, call in calls(grid, start):
            print(f"{name}: {milliseconds(call):.3g} ms", flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
