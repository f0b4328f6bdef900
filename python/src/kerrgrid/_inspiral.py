"""Inspirals, and their waves in the frame of the source."""

from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _values
from ._calls import in_java, java_warnings
from ._direct import Source, source_of
from ._force import Force
from ._jvm import java
from ._noise import NoiseCurve, java_noise
from ._requests import java_options, request
from ._signal import Signal, java_modes
from ._values import Columns, PathLike

#: `states` takes this many steps by default.
_STEPS = 100


class Inspiral:
    """A finished inspiral from `evolve`, known at every time from its start, at 0, to its end."""

    def __init__(self, inspiral: Any, source: Source) -> None:
        self._inspiral = inspiral
        self._source = source
        #: The time of the end; negative for a run backwards.
        self.seconds = float(inspiral.seconds())
        #: With `start_at_edge`, how long the source takes to reach its first orbit, from which the times here count.
        self.delay_seconds = float(inspiral.delaySeconds())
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
        return _values.columns(java("cli.PythonBridge").crossings(self._inspiral))

    @in_java
    def states(self, times: ArrayLike | None = None, *, osculating: bool = False) -> Columns:
        """The columns of the command `evolve` at times in seconds, or at 101 that crowd towards the plunge.

        `osculating` adds the particle's r, theta and phi, and the kind of `trajectory` that they are on.
        """
        at = np.linspace(0, 1, _STEPS + 1) if times is None else _values.reals("times", times)
        table = request("InspiralTable")(self._inspiral, self._source._java(), bool(osculating), at.size)
        arrays = java("cli.PythonBridge").states(self._inspiral, table, _values.to_java(at), times is None)
        table.judge(java_warnings())
        return {name: column for name, column in _values.columns(arrays, at.shape).items() if name != "stop_reason"}

    @in_java
    def signal(
        self,
        distance: float,
        theta: float,
        phi: float | None = None,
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
        return Inspiral._signal(**locals())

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
        keywords = dict(locals())
        mode = ",".join(str(_values.integer(name, keywords.pop(name))) for name in ("l", "m"))
        return Inspiral._signal(mode=[mode], **keywords)

    def _signal(self, noise: NoiseCurve | None, modes: ArrayLike | None, **keywords: Any) -> Signal:
        asked = request("WaveformRequest")(
            java_options(keywords, "Observer", "WaveformRequest"),
            None if noise is None else java_noise(noise),
            None if modes is None else java_modes(modes),
        )
        (signal,) = asked.signals(self._inspiral, self._source._java(waves=True)).values()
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
    iota_deg: float | None = None,
    energy: float | None = None,
    angular_momentum: float | None = None,
    carter_constant: float | None = None,
    mass_convention: str | None = None,
    years: float | None = None,
    stop_p: float | None = None,
    separatrix_margin: float | None = None,
    plunge_years: float | None = None,
    final_e: float | None = None,
    final_x: float | None = None,
    start_at_edge: bool = False,
    phases: ArrayLike | None = None,
    model: str | None = None,
    gauge: str | None = None,
    orbit_gauge: str | None = None,
    second_order: PathLike | None = None,
    fixed_primary: bool = False,
    resonances: bool | str | Iterable[str] = False,
    conservative_jumps: bool = False,
    phase_tolerance: float | None = None,
    threads: int | None = None,
    forces: Force | Iterable[Force] = (),
) -> Inspiral:
    """The inspiral from an orbit. The keywords are the options of the command `evolve`, with the same defaults.

    `mass` and `mu` are in solar masses, and years are Julian. `phases` are the initial radial, polar and azimuthal
    ones. `plunge_years` replaces p, and with it `final_e` and `final_x` may replace e and x. With those,
    `start_at_edge` follows a source that begins beyond the data from where it enters them. `grid` is a Grid or its
    path, or DirectOrbits; with None the orbits are solved directly. `resonances` is True for the usual jumps, or a list
    of ratios such as ["2:3"]. Whatever the command warns of is an AccuracyWarning.
    """
    keywords = dict(locals())
    source = source_of(keywords.pop("grid"))
    asked = source._request(**keywords)

    def run(data: Any) -> tuple[Any, Any]:
        inspiral = asked.evolve(data, None)
        return inspiral, inspiral

    return judged(source._evolve(asked, run), asked, source, plunge_completes=False)


def judged(inspiral: Any, asked: Any, source: Source, *, plunge_completes: bool) -> Inspiral:
    asked.judge(inspiral, source._java(), plunge_completes, "")
    asked.judgeModel()
    return Inspiral(inspiral, source)
