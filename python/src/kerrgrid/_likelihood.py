"""The likelihood of sources for data in LISA's channels, and their Fisher matrix."""

import collections
import threading
import uuid
from collections.abc import Iterable, Sequence
from typing import Any

import jpype
import numpy as np
from numpy.typing import ArrayLike

from . import _values
from ._calls import in_java, java_warnings
from ._emri import PARAMETERS, EmriWaveform, in_order
from ._grid import Grid
from ._jvm import java, jdk
from ._lisa import Lisa
from ._requests import request
from ._values import Reals


class FisherMatrix(np.ndarray[Any, np.dtype[np.float64]]):
    """An array ⟨∂_i h, ∂_j h⟩ that says how well it has converged. What is computed from it is a plain array."""

    #: The names of its rows.
    parameters: list[str]
    #: Those of the finite differences; 0 for a parameter that has no effect.
    steps: Reals
    #: The matrix from steps that are twice as long. Invert both to see how well the widths have converged.
    doubled: Reals
    #: The largest change of an element between the two, over the root of the two diagonal ones.
    error: float

    def __array_wrap__(self, array: Any, context: Any = None, return_scalar: bool = False) -> Any:
        return np.asarray(array)[()]

    def __getitem__(self, index: Any) -> Any:
        return np.asarray(self)[index]

    def __reduce__(self) -> tuple[Any, ...]:
        return _fisher_matrix, (np.asarray(self), self.__dict__)


def _fisher_matrix(values: Reals, attributes: dict[str, Any]) -> FisherMatrix:
    matrix = values.view(FisherMatrix)
    matrix.__dict__.update(attributes)
    return matrix


class Likelihood:
    """The log-likelihood −½⟨d − h, d − h⟩ of the sources of a generator, for data d[channel, sample] every dt seconds.

    The data are laid out as `lisa.observe` gives them, and their length sets the duration. The product is summed over
    the frequencies that `lisa.hears`. It can be shared by threads, and it pickles.
    """

    def __init__(self, generator: EmriWaveform, lisa: Lisa, data: ArrayLike, dt: float) -> None:
        if not (isinstance(generator, EmriWaveform) and isinstance(lisa, Lisa)):
            given = f"{type(generator).__name__} and a {type(lisa).__name__}"
            raise ValueError(f"the generator and the detector are a {given}; give an EmriWaveform and a Lisa")
        self.generator, self.lisa, self.dt = generator, lisa, _values.real("dt", dt)
        self._data = _values.reals("data", data).copy()
        if self._data.ndim != 2:
            raise ValueError(f"the data have the shape {self._data.shape}; give an array [channel, sample]")
        self._name = uuid.uuid4().hex
        self._made: Any = None
        self._made = in_java(self._make)()

    def __getstate__(self) -> dict[str, Any]:
        return {**self.__dict__, "_made": None}

    def _make(self) -> Any:
        rows = jpype.JDouble[:, :]([_values.to_java(row) for row in self._data])
        backwards = bool(self.generator._options.integrate_backwards)
        return request("LikelihoodRequest")(self.lisa._java(), rows, self.dt, backwards)

    def _java(self) -> Any:
        """A pool unpickles a likelihood for each task, and its workers must not prepare the data each time."""
        if self._made is None:
            with _unpickling:
                made = _unpickled.pop(self._name) if self._name in _unpickled else self._make()
                self._made = _unpickled[self._name] = made
                if len(_unpickled) > _KEPT_UNPICKLED:
                    _unpickled.popitem(last=False)
        return self._made

    @in_java
    def __call__(self, *parameters: ArrayLike, **named: ArrayLike) -> Any:
        """The log-likelihood of the 14 parameters, and any of a force; −∞ for a source that leaves the grid.

        For a batch, give arrays that broadcast together, or one array whose last axis holds the parameters.
        """
        sources = _sources(parameters, named)
        rows = sources.reshape(-1, sources.shape[-1]).tolist()
        values = self._on_grid(rows) if isinstance(self.generator.grid, Grid) else list(map(self._solved, rows))
        result = np.array(values, dtype=np.float64).reshape(sources.shape[:-1])
        return result if result.shape else float(result)

    def _on_grid(self, rows: list[list[float]]) -> Any:
        values, inside, requests, sources = np.full(len(rows), -np.inf), [], [], []
        for index, row in enumerate(rows):
            try:
                source, _, asked = self.generator._prepared(row, self.generator._options)
            except java("evolver.OutsideGridException"):
                continue
            inside.append(index)
            requests.append(asked)
            sources.append(source)
        found = self._java().of(_values.java_list(requests), self.generator.grid._java(), _values.java_list(sources))
        values[inside] = _values.from_java(found)
        return values

    def _solved(self, row: list[float]) -> float:
        try:
            signal = self.generator._signal(row, self._java().years(), self.generator._options)
        except java("evolver.OutsideGridException"):
            return -np.inf
        return float(self._java().of(signal._signal, java_warnings()))

    @in_java
    def fisher(self, *source: ArrayLike, parameters: Iterable[str] | None = None, **named: float) -> FisherMatrix:
        """The Fisher matrix at a source, in all its parameters or in those that are named. The data play no part.

        It chooses the steps of its finite differences, and takes them to one side at an edge of the domain. The
        parameters of a force are named force_0, force_1 and so on.
        """
        centre = _sources(source, named)
        if centre.ndim != 1:
            raise ValueError(f"the parameters have the shape {centre.shape}; give those of one source")
        known = [*PARAMETERS, *(f"force_{i}" for i in range(centre.size - len(PARAMETERS)))]
        names = known if parameters is None else [parameters] if isinstance(parameters, str) else list(parameters)
        if not names or not set(names) <= set(known) or len(set(names)) < len(names):
            raise ValueError(f"parameters = {names} cannot be varied; give some of {', '.join(known)}, each once")
        generator, years = self.generator, self._java().years()
        orbits = generator._signal(centre.tolist(), years, generator._options).inspiral._inspiral.solvedOrbits()
        # Two solves are not smooth with respect to each other, so the neighbours use the orbits of the source.
        data = generator.grid._java() if orbits is None else generator.grid._java().on(orbits)

        def signal(values: Any) -> Any:
            moved, _, asked = generator._prepared(_values.from_java(values).tolist(), generator._options)
            return asked.signal(data, moved, years).signal()

        found = self._java().fisher(
            jpype.JProxy(jdk("util.function.Function"), dict={"apply": signal}),
            _values.to_java(centre),
            _values.to_java(np.array([known.index(name) for name in names])),
            _values.java_list(names),
            java_warnings(),
        )
        steps, error = _values.from_java(found.steps()), float(found.error())
        attributes = dict(parameters=names, steps=steps, doubled=_matrix(found.doubled()), error=error)
        return _fisher_matrix(_matrix(found.matrix()), attributes)


_KEPT_UNPICKLED = 2
_unpickled: collections.OrderedDict[str, Any] = collections.OrderedDict()
_unpickling = threading.Lock()


def _matrix(rows: Any) -> Reals:
    return np.array([_values.from_java(row) for row in rows])


def _sources(by_position: Sequence[ArrayLike], by_name: dict[str, Any]) -> Reals:
    """An array whose last axis holds the parameters."""
    if len(by_position) == 1 and not by_name:
        sources = _values.reals("the parameters", by_position[0])
        if sources.ndim == 0 or sources.shape[-1] < len(PARAMETERS):
            raise ValueError(f"the parameters have the shape {sources.shape}; give all 14 on the last axis")
        return sources
    values = in_order(by_position, by_name)
    if by_name:
        raise ValueError(f"unknown keyword {next(iter(by_name))}; give the options to the generator's constructor")
    names = [*PARAMETERS, *["a parameter of the force"] * (len(values) - len(PARAMETERS))]
    arrays = list(map(_values.reals, names, values))
    try:
        return np.stack(np.broadcast_arrays(*arrays), axis=-1)
    except ValueError:
        shapes = ", ".join(f"{name} {array.shape}" for name, array in zip(names, arrays) if array.shape)
        raise ValueError(f"the shapes {shapes} do not fit together; give arrays that NumPy can broadcast") from None
