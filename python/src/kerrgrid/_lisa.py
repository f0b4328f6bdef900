"""The detector."""

import os
from typing import Any

import jpype
import numpy as np
from numpy.typing import ArrayLike

from . import _values
from ._calls import in_java, java_warnings, stop_if_interrupted
from ._jvm import java
from ._requests import request
from ._signal import Signal
from ._values import PathLike, Reals

#: The samples that are summed and copied at a time, so that Java never holds whole channels.
_PIECE = 1 << 19


class Lisa:
    """LISA's channels of time-delay interferometry, in units of relative frequency, and their noise.

    `channels` is "AET", "AE" or "XYZ", and `generation` 1 or 2. `orbits` is None for analytic ones with equal arms, a
    file of lisaorbits 2 or 3, or (seconds, metres[time, spacecraft, axis]) on ecliptic axes. `start` is the time on the
    orbits' clock at which a signal starts: by default a file's first row, and otherwise 0 if the orbits cover that.
    `noise` is "scirdv1", LISA's requirements, or "sangria". `band` is the lowest and the highest frequency that count
    in `snr` and in a Likelihood, by default 10⁻⁴ and 1 Hz. It can be shared by threads, and it pickles.
    """

    def __init__(
        self,
        channels: str = "AET",
        generation: int = 2,
        orbits: PathLike | tuple[ArrayLike, ArrayLike] | None = None,
        *,
        start: float | None = None,
        noise: str | None = None,
        band: tuple[float, float] | None = None,
    ) -> None:
        #: The methods that make the Java object, which itself cannot be pickled, with their arguments.
        self._changes: dict[str, tuple[Any, ...]] = {
            "withChannels": (str(channels),),
            "withGeneration": (_values.integer("generation", generation),),
        }
        if orbits is not None:
            self._changes["withOrbits"] = _orbits(orbits)
        if start is not None:
            self._changes["withStart"] = (_values.real("start", start),)
        if noise is not None:
            self._changes["withNoise"] = (str(noise),)
        if band is not None:
            if np.shape(band) != (2,):
                raise ValueError(f"band = {band!r} is not a band; give (lowest, highest) in hertz")
            self._changes["withBand"] = tuple(_values.real("band", end) for end in band)
        self._made: Any = None
        self.channels, self.generation = in_java(lambda: (str(self._java().channels()), int(generation)))()

    def __getstate__(self) -> dict[str, Any]:
        return {**self.__dict__, "_made": None}

    def __repr__(self) -> str:
        return f"<Lisa with {self.channels} of generation {self.generation}>"

    def _java(self) -> Any:
        if self._made is None:
            lisa = java("evolver.Lisa")()
            for method, arguments in self._changes.items():
                if method == "withOrbits":
                    convert: Any = _values.to_java if len(arguments) == 2 else _values.java_path
                    arguments = tuple(map(convert, arguments))
                lisa = getattr(lisa, method)(*arguments)
            self._made = lisa
        return self._made

    @in_java
    def observe(self, signal: Signal, dt: float) -> Reals:
        """The array [channel, sample] for an `EmriWaveform.signal`, at the multiples of dt within its T.

        After a plunge the samples are zeros. Those of a signal that runs backwards end at t = 0.
        """
        strain, step = _strain(signal), _values.real("dt", dt)
        count = int(signal._emri.samples(step, True))
        first = 1 - count if signal.inspiral.seconds < 0 else 0
        request("WaveformRequest").judgeStep(step, strain, java_warnings())
        channels = np.empty((len(self.channels), count))
        rows = None
        for done in range(0, count, _PIECE):
            stop_if_interrupted()
            piece = channels[:, done:done + _PIECE]
            if rows is None or len(rows[0]) != piece.shape[1]:
                rows = jpype.JDouble[piece.shape]
            self._java().observe(strain, (first + done) * step, step, rows)
            for target, row in zip(piece, rows):
                target[:] = memoryview(row)
        return channels

    @in_java
    def psd(self, f: ArrayLike) -> Reals:
        """The one-sided spectral density of the noise, as an array [channel, frequency]. At f = 0 it is infinite."""
        hertz = _values.reals("f", f)
        rows = self._java().psd(_values.to_java(hertz))
        return np.array([_values.from_java(row).reshape(hertz.shape) for row in rows])

    @in_java
    def hears(self, f: ArrayLike) -> Any:
        """Whether each frequency counts: it is in the band, and more than 1 mHz from the zeros of `psd`."""
        hertz = _values.reals("f", f)
        heard = java("cli.PythonBridge").hears(self._java(), _values.to_java(hertz))
        return np.array(memoryview(heard), dtype=bool).reshape(hertz.shape)[()]

    @in_java
    def snr(self, signal: Signal) -> float:
        """The signal-to-noise ratio of an `EmriWaveform.signal` in all the channels together."""
        return float(self._java().snr(_strain(signal)))


def _strain(signal: Signal) -> Any:
    if not isinstance(signal, Signal) or signal._emri is None:
        raise ValueError(f"this {type(signal).__name__} has no place in the sky; give one from EmriWaveform.signal")
    return signal._signal


def _orbits(orbits: Any) -> tuple[Any, ...]:
    if isinstance(orbits, (str, os.PathLike)):
        return (_values.absolute(orbits),)
    if not (isinstance(orbits, (tuple, list)) and len(orbits) == 2):
        raise ValueError(f"orbits is a {type(orbits).__name__}; give a file of lisaorbits, or (seconds, metres)")
    seconds, metres = _values.reals("seconds", orbits[0]), _values.reals("metres", orbits[1])
    if seconds.ndim != 1 or metres.shape != (seconds.size, 3, 3):
        raise ValueError(
            f"the orbits have the shapes {seconds.shape} and {metres.shape}; give (times,) and (times, 3, 3), by time,"
            " spacecraft and axis"
        )
    return seconds.copy(), metres.copy()
