"""A detector's noise."""

from typing import Any

from numpy.typing import ArrayLike

from . import _values
from ._calls import in_java
from ._jvm import java
from ._values import PathLike


class NoiseCurve:
    """A one-sided power spectral density S(f), in strain squared per hertz. Call it with frequencies to get S.

    The constructor takes a table, which is interpolated linearly in ln S and ln f. Outside it, at f = 0, and next to a
    density that is NaN or infinite, S is infinite: the detector counts as deaf there.
    """

    def __init__(self, frequencies: ArrayLike, psd: ArrayLike) -> None:
        table = _values.reals("frequencies", frequencies).copy(), _values.reals("psd", psd).copy()
        self._define("of", *table)

    @classmethod
    def lisa(cls, *, foreground: bool = False) -> "NoiseCurve":
        """LISA, averaged over the sky, from Robson, Cornish and Liu (arXiv:1803.01944).

        `foreground` adds the Galaxy's unresolved binaries after four years.
        """
        return cls.__new__(cls)._define("lisaWithForeground" if foreground else "lisa")

    @classmethod
    def read(cls, path: PathLike) -> "NoiseCurve":
        """From a table with the columns `frequency` and either `psd` or its square root, `asd`.

        Two columns without a header are the frequency and the psd.
        """
        return cls.__new__(cls)._define("read", _values.absolute(path))

    @in_java
    def _define(self, factory: str, *arguments: Any) -> "NoiseCurve":
        """Keeps how the Java object is made, since that object itself cannot be pickled."""
        self._factory, self._arguments = factory, arguments
        self._made: Any = None
        self._java()
        return self

    def __getstate__(self) -> dict[str, Any]:
        return {**self.__dict__, "_made": None}

    def _java(self) -> Any:
        if self._made is None:
            convert: Any = _values.java_path if self._factory == "read" else _values.to_java
            self._made = getattr(java("evolver.NoiseCurve"), self._factory)(*map(convert, self._arguments))
        return self._made

    @in_java
    def __call__(self, frequencies: ArrayLike) -> Any:
        hertz = _values.reals("frequencies", frequencies)
        return _values.from_java(self._java().at(_values.to_java(hertz))).reshape(hertz.shape)[()]


def java_noise(noise: NoiseCurve) -> Any:
    if not isinstance(noise, NoiseCurve):
        raise ValueError(f"noise is a {type(noise).__name__}; give NoiseCurve.lisa() or NoiseCurve(frequencies, psd)")
    return noise._java()
