"""A strain as a function of time or of frequency."""

from typing import TYPE_CHECKING, Any, NamedTuple

import jpype
import numpy as np
from numpy.typing import ArrayLike

from . import _values
from ._calls import in_java, java_warnings, stop_if_interrupted
from ._jvm import java
from ._requests import request
from ._values import Complexes, Integers, Reals

if TYPE_CHECKING:
    from ._inspiral import Inspiral

#: The samples that are summed and copied at a time, so that Java never holds a whole waveform.
_PIECE = 1 << 19


class Tracks(NamedTuple):
    """A signal as the sum over rows of amplitude · exp(−i · phase). Each mirror has a row of its own.

    All but `modes` have the shape (rows, *times.shape).
    """

    #: (l, m, k, n).
    modes: Integers
    amplitude: Complexes
    #: In radians, and continuous in time.
    phase: Reals
    #: The rate of the phase, in hertz.
    frequency: Reals


class Signal:
    """One complex strain of an inspiral, h₊ − ih× or a spherical mode, whose modes have been chosen.

    It comes from `EmriWaveform.signal`, `Inspiral.signal` or `Inspiral.multipole`.
    """

    def __init__(self, signal: Any, modes: Any, inspiral: "Inspiral", emri: Any = None) -> None:
        #: The EmriSignal, which has its own labels for the modes, or None.
        self._emri = emri
        self._signal = signal
        self._modes = modes
        self.inspiral = inspiral

    @property
    @in_java
    def modes(self) -> Integers:
        """A row (l, m, k, n) for each mode that is summed. Give them back to freeze the choice.

        Each stands for its mirror too, but for those of an EmriWaveform with m = 0, whose mirrors are listed.
        """
        return _labels(self._modes if self._emri is None else self._emri.modes())

    @in_java
    def tracks(self, times: ArrayLike) -> Tracks:
        """The amplitude, the phase and the frequency of each mode at any times of the inspiral, in seconds."""
        seconds = _values.reals("times", times)
        modes = _labels((self._signal if self._emri is None else self._emri).terms())
        parts = self._signal.tracks(_values.to_java(seconds))
        real, imaginary, phase, hertz = (_values.from_java(part).reshape(len(modes), *seconds.shape) for part in parts)
        return Tracks(modes, real + 1j * imaginary, phase, hertz)

    @property
    @in_java
    def phase_error(self) -> float:
        """The largest estimated error of the orbit's phases at equal times, in radians."""
        return float(self.inspiral._inspiral.waveformPhaseError())

    @property
    @in_java
    def amplitude_error(self) -> float:
        """The estimated error of the amplitudes, relative to the root mean square of the signal."""
        return float(self._signal.amplitudeError())

    @property
    @in_java
    def highest_frequency(self) -> float:
        """Of the modes, in hertz."""
        return float(self._signal.highestFrequency())

    @in_java
    def times(self, dt: float) -> Reals:
        """The times of `strain`, in seconds: the multiples of dt within the inspiral, in rising order."""
        step = _values.real("dt", dt)
        first, count = self._multiples(step)
        return np.arange(first, first + count) * step

    def _multiples(self, step: float) -> tuple[int, int]:
        count = int(java("evolver.internal.waveform.Sampling").count(step, self.inspiral.seconds))
        return (1 - count if self.inspiral.seconds < 0 else 0), count

    @in_java
    def strain(self, dt: float) -> Complexes:
        """The samples at `times(dt)`."""
        step = _values.real("dt", dt)
        first, count = self._multiples(step)
        return self._sample(first * step, step, count, count)

    def _sample(self, start: float, step: float, count: int, length: int) -> Complexes:
        """`count` samples from a time on, and then zeros up to a length."""
        request("WaveformRequest").judgeStep(step, self._signal, java_warnings())
        # Older NumPy gives np.zeros no huge pages, and the faults then cost more than the sum.
        strain = np.empty(length, dtype=np.complex128)
        strain[count:] = 0
        for done in range(0, count, _PIECE):
            stop_if_interrupted()
            piece = strain[done:min(count, done + _PIECE)]
            real, imaginary = (jpype.JArray(jpype.JDouble)(piece.size) for _ in range(2))
            self._signal.sample(start + done * step, step, real, imaginary)
            piece.real, piece.imag = np.asarray(memoryview(real)), np.asarray(memoryview(imaginary))
        return strain

    @in_java
    def spectrum(self, frequencies: ArrayLike, *, taper: float = 0.0) -> tuple[Complexes, Complexes]:
        """h̃₊ and h̃× at any frequencies in hertz, where h̃(f) = ∫ w(t) h(t) exp(−2πift) dt.

        w is a Tukey window with the share `taper` of the duration in its flanks: 0 is no window, and 1 is Hann's.
        """
        hertz = _values.reals("frequencies", frequencies)
        both = self._signal.spectrum(_values.to_java(hertz), _values.real("taper", taper))
        return _values.complexes(both.plus()).reshape(hertz.shape), _values.complexes(both.cross()).reshape(hertz.shape)


def _labels(modes: Any) -> Integers:
    return np.array(memoryview(java("cli.PythonBridge").labels(modes)), dtype=np.int64).reshape(-1, 4)


def java_modes(modes: ArrayLike) -> Any:
    labels = _values.integers("modes", modes)
    if labels.ndim != 2 or labels.shape[1] != 4:
        raise ValueError(f"the modes have the shape {labels.shape}; give a list of (l, m, k, n), as [(2, 2, 0, 0)]")
    return java("cli.PythonBridge").modeIndices(*map(_values.to_java, labels.T))
