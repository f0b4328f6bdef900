"""Times the Python package on a grid. scripts/benchmark-python runs it."""

import statistics
import sys
import time
import warnings

import numpy as np

import kerrgrid
from kerrgrid._jvm import java

WARM_UP_SECONDS = 3
MEASURED_SECONDS = 2


def milliseconds(call):
    """The median, once Java has compiled what the call needs."""
    for seconds in WARM_UP_SECONDS, MEASURED_SECONDS:
        times, deadline = [], time.perf_counter() + seconds
        while (start := time.perf_counter()) < deadline or len(times) < 3:
            call()
            times.append(1e3 * (time.perf_counter() - start))
    return statistics.median(times)


def main(path="grids/quickstart", a=0.7, p=12, e=0.2, x=0.9):
    start = tuple(map(float, (a, p, e, x)))
    warnings.simplefilter("ignore", kerrgrid.AccuracyWarning)
    began = time.perf_counter()
    kerrgrid.orbit(*start)
    print(f"the first call, which starts Java: {time.perf_counter() - began:.2f} s")
    grid = kerrgrid.Grid(path)

    def inspiral():
        return kerrgrid.evolve(*start, mass=1e6, mu=10, years=1, grid=grid)

    inspiral()
    evolver = java("evolver.Evolver").of(grid._open.interpolated(), java("evolver.Binary")(1e6, 10.0)).withYears(1.0)
    orbit = java("geodesic.Orbit")(*start)
    generator = kerrgrid.EmriWaveform(grid)
    source = 1e6, 10, *start, 1, 0.8, 1, 0.6, 2, 0, 0, 0
    sizes = np.linspace(start[1] - 1, start[1], 1000)
    for name, call in {
        "an inspiral of a year, in Java alone": lambda: evolver.evolve(orbit),
        "the same from `evolve`": inspiral,
        "with its 101 states as arrays": lambda: inspiral().states(),
        "with its phase error": lambda: inspiral().phase_error,
        "the least that a call costs": lambda: kerrgrid.separatrix(0, 0, 1),
        "1000 geodesics": lambda: kerrgrid.orbit(start[0], sizes, *start[2:]),
        "1000 samples": lambda: grid.sample(start[0], sizes, *start[2:]),
        f"a year at dt = 10 s, of {len(generator.signal(*source).modes)} modes": lambda: generator(*source, T=1, dt=10),
    }.items():
        print(f"{name}: {milliseconds(call):.3g} ms")


if __name__ == "__main__":
    main(*sys.argv[1:])
