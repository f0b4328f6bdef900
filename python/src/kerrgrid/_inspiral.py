"""Inspirals, and their waves in the frame of the source."""

from collections.abc import Callable, Iterable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _values
from ._calls import in_java, warn
from ._direct import Source, source_of
from ._force import Force, checked_forces, java_triple, with_forces
from ._grid import Grid
from ._jvm import java
from ._noise import NoiseCurve, java_noise
from ._resonances import checked_resonances, crossing_columns, with_resonances
from ._signal import Signal, java_modes
from ._values import Columns, PathLike, choose, real

#: `states` takes this many steps by default.
_STEPS = 100

#: As for the commands.
_NOTED_MASS_RATIO = 0.01


class Inspiral:
    """A finished inspiral from `evolve`, known at every time from its start, at 0, to its end."""

    def __init__(self, inspiral: Any, source: Source) -> None:
        self._inspiral = inspiral
        self._source = source
        #: The time of the end; negative for a run backwards.
        self.seconds = float(inspiral.seconds())
        #: As in the command's output: "time", "stop_p", "separatrix", "grid_edge" and so on.
        self.stop_reason = str(inspiral.stopReason().label())
        #: Whether it reached the time or the p that was asked for or, if neither was, the margin of the separatrix.
        self.complete = bool(inspiral.isComplete())

    def __repr__(self) -> str:
        return f"<Inspiral of {self.seconds:.6g} s, stopped by {self.stop_reason}>"

    @property
    @in_java
    def phase_error(self) -> float:
        """The estimated error of the final phases, in radians. It leaves out the error of the model itself."""
        return float(self._inspiral.phaseError())

    @property
    @in_java
    def crossings(self) -> Columns:
        """The resonances that it crosses, as in the command's list `resonances`. A jump that was not made is NaN."""
        return crossing_columns(self._inspiral.crossings())

    @in_java
    def states(self, times: ArrayLike | None = None) -> Columns:
        """The columns of the command `evolve` at times in seconds, or at 101 that crowd towards the plunge."""
        bridge = java("cli.PythonBridge")
        if times is None:
            fractions = np.linspace(0, 1, _STEPS + 1)
            return _values.columns(bridge.statesAtProgress(self._inspiral, _values.to_java(fractions)))
        seconds = _values.reals("times", times)
        return _values.columns(bridge.statesAtTimes(self._inspiral, _values.to_java(seconds)), seconds.shape)

    @in_java
    def signal(
        self,
        distance: float,
        theta: float,
        phi: float = 0.0,
        *,
        power: float | None = None,
        noise: NoiseCurve | None = None,
        modes: ArrayLike | None = None,
        second_order_amplitudes: PathLike | None = None,
    ) -> Signal:
        """h₊ − ih× at a luminosity distance in gigaparsecs, seen from the angle theta to the spin and the azimuth phi.

        It sums the strongest modes that hold the share `power` of the mean square or, with `noise`, of the squared
        signal-to-noise ratio. `modes`, a list of (l, m, k, n), replaces that choice. `second_order_amplitudes` is
        the file of the command's option.
        """
        waveform = self._waveform(distance, power, noise, modes, second_order_amplitudes)
        return self._wrap(waveform.strain(real("theta", theta), real("phi", phi)))

    @in_java
    def multipole(
        self,
        distance: float,
        l: int,  # noqa: E741
        m: int,
        *,
        power: float | None = None,
        noise: NoiseCurve | None = None,
        modes: ArrayLike | None = None,
        second_order_amplitudes: PathLike | None = None,
    ) -> Signal:
        """The spherical mode h_lm. The other arguments are those of `signal`."""
        waveform = self._waveform(distance, power, noise, modes, second_order_amplitudes)
        return self._wrap(waveform.multipole(_values.integer("l", l), _values.integer("m", m)))

    def _waveform(
        self,
        distance: float,
        power: float | None,
        noise: NoiseCurve | None,
        modes: ArrayLike | None,
        second_order: PathLike | None,
    ) -> Any:
        waveforms = java("evolver.Waveform")
        share = waveforms.DEFAULT_POWER_SHARE if power is None else real("power", power)
        amplitudes = self._source._amplitudes(self._inspiral)
        waveform = waveforms.of(self._inspiral, amplitudes, real("distance", distance), share)
        if second_order is not None:
            table = java("evolver.SecondOrderAmplitudes").read(_values.java_path(second_order))
            waveform = waveform.withSecondOrder(table)
        waveform = waveform if noise is None else waveform.withNoise(java_noise(noise))
        return waveform if modes is None else waveform.withModes(java_modes(modes))

    def _wrap(self, signal: Any) -> Signal:
        self._source._check_phases(self._inspiral)
        return Signal(signal, signal.modeIndices(), self)


@in_java
def evolve(
    a: float,
    p: float | None = None,
    e: float | None = None,
    x: float | None = None,
    *,
    mass: float,
    mu: float,
    grid: Source | PathLike | None = None,
    years: float | None = None,
    stop_p: float | None = None,
    separatrix_margin: float | None = None,
    plunge_years: float | None = None,
    final_e: float | None = None,
    final_x: float | None = None,
    phases: ArrayLike = (0.0, 0.0, 0.0),
    model: str = "0pa",
    gauge: str = "fc",
    orbit_gauge: str | None = None,
    second_order: PathLike | None = None,
    fixed_primary: bool = False,
    resonances: bool | str | Iterable[str] = False,
    forces: Force | Iterable[Force] = (),
) -> Inspiral:
    """The inspiral from an orbit. The keywords are the options of the command `evolve`, with the same defaults.

    `mass` and `mu` are in solar masses, and years are Julian. `phases` are the initial radial, polar and azimuthal
    ones. `plunge_years` replaces p, and with it `final_e` and `final_x` may replace e and x. `grid` is a Grid or its
    path, or DirectOrbits; with None the orbits are solved directly. `resonances` is True for the usual jumps, or a list
    of ratios such as ["2:3"]. An AccuracyWarning tells if the inspiral is cut short.
    """
    find_start = _start_rule(a=a, p=p, plunge_years=plunge_years, e=e, x=x, final_e=final_e, final_x=final_x)
    if plunge_years is not None and orbit_gauge is not None:
        raise ValueError("plunge_years finds the initial p, so leave out orbit_gauge")
    source, added, jumps = source_of(grid), checked_forces(forces), checked_resonances(resonances)
    own_gauge = choose("gauge", gauge, "evolver.Gauge")

    def run(evolver: Any) -> tuple[Any, Any]:
        evolver = evolver.withModel(choose("model", model, "evolver.Model")).withGauge(own_gauge)
        evolver = evolver.withFixedPrimary(bool(fixed_primary)).withPhases(java_triple("phases", phases))
        evolver = with_forces(_with_ending(evolver, years, stop_p, separatrix_margin), added)
        evolver = with_resonances(evolver, source, jumps)
        if second_order is not None:
            evolver = evolver.withSecondOrder(_second_order(second_order, source))
        start = find_start(evolver)
        if orbit_gauge is not None:
            start = evolver.convert(start, choose("gauge", orbit_gauge, "evolver.Gauge"), own_gauge)
        inspiral = evolver.evolve(start)
        return inspiral, inspiral

    binary = java("evolver.Binary")(real("mass", mass), real("mu", mu))
    inspiral = source._evolve(binary, run)
    check_mass_ratio(binary)
    if not inspiral.isComplete():
        warn(f"cut short: {inspiral.stopMessage()}")
    return Inspiral(inspiral, source)


def _start_rule(**keywords: float | None) -> Callable[[Any], Any]:
    """How an Evolver finds the initial orbit from those keywords that were given."""
    given = {name: real(name, value) for name, value in keywords.items() if value is not None}
    match list(given), list(given.values()):
        case ["a", "p", "e", "x"], elements:
            return lambda evolver: java("geodesic.Orbit")(*elements)
        case ["a", "plunge_years", "e", "x"], [a, years, e, x]:
            return lambda evolver: evolver.plungingAfter(years, a, e, x)
        case ["a", "plunge_years", "final_e", "final_x"], [a, years, e, x]:
            return lambda evolver: evolver.endingAt(years, a, e, x)
    raise ValueError(
        f"the start was given by {', '.join(given)}; give a with one of (p, e, x), (plunge_years, e, x) and"
        " (plunge_years, final_e, final_x)"
    )


def check_mass_ratio(binary: Any) -> None:
    if binary.massRatio() > _NOTED_MASS_RATIO:
        warn(f"the mass ratio is above {_NOTED_MASS_RATIO}, and the expansion in it fails as it nears 1")


def _with_ending(evolver: Any, years: float | None, stop_p: float | None, margin: float | None) -> Any:
    evolver = evolver if years is None else evolver.withYears(real("years", years))
    evolver = evolver if stop_p is None else evolver.withStopP(real("stop_p", stop_p))
    return evolver if margin is None else evolver.withSeparatrixMargin(real("separatrix_margin", margin))


def _second_order(path: PathLike, source: Source) -> Any:
    tables, file = java("evolver.SecondOrder"), _values.java_path(path)
    return tables.read(file, source._open.interpolated()) if isinstance(source, Grid) else tables.read(file)
