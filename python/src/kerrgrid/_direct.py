"""Inspirals with no grid: the orbits along each are solved when it is asked for, and kept."""

import collections
import functools
import os
import sys
import tempfile
import threading
import uuid
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

import jpype

from . import _values
from ._calls import in_java
from ._grid import Grid
from ._jvm import java
from ._requests import inspiral_request, request
from ._values import PathLike

_Result = TypeVar("_Result")

#: The orbits of this many inspirals are kept; those that have gone unused the longest make way.
KEPT_INSPIRALS = 4

#: Orbits also serve an inspiral whose error is within this factor of their own inspiral's, even above the tolerance:
#: a new solve would do no better, and would put a jump between the two sides of a finite difference.
_SLACK = 1.1


class DirectOrbits:
    """Stands in for a grid, and solves the orbits that an inspiral needs. `grid=None` makes one with the defaults.

    It keeps what it has solved. The same source from another direction, with other phases, or with slightly different
    parameters costs no solve, and its waveform is a smooth function of the parameters for as long as `solves` stays
    the same. It can be shared by threads, and it pickles with its orbits.

    `phase_tolerance` and `threads` are those of `evolve`, for calls that give none. Without `amplitudes` it is faster,
    but gives no waveforms. `progress` counts the orbits on standard error, by default if that is a terminal.
    """

    def __init__(
        self,
        *,
        phase_tolerance: float | None = None,
        amplitudes: bool = True,
        threads: int | None = None,
        progress: bool | None = None,
    ) -> None:
        self._progress = progress
        self._tolerance = None if phase_tolerance is None else _values.real("phase_tolerance", phase_tolerance)
        self._with_amplitudes = bool(amplitudes)
        self._threads = None if threads is None else _values.integer("threads", threads)
        self._store = _Store(uuid.uuid4().hex)

    @property
    def solves(self) -> int:
        """How many inspirals it has had to solve in this process."""
        return self._store.solves

    @in_java
    def save(self, path: PathLike) -> None:
        """Writes the orbits of the latest inspiral, in the file format of the commands."""
        if not self._store.solved:
            raise ValueError("no orbits have been solved yet; make an inspiral or a waveform first")
        self._store.solved[-1].java().write(_values.java_path(path))

    @in_java
    def load(self, path: PathLike) -> "DirectOrbits":
        """Adds the orbits in a file from `save` or from the commands, and returns itself."""
        self._store.keep(_Solved(java("evolver.SolvedOrbits").read(_values.java_path(path))))
        return self

    def _java(self, *, waves: bool = False) -> Any:
        if waves and not self._with_amplitudes:
            raise ValueError("these DirectOrbits have amplitudes=False, and so no waveforms; leave that keyword out")
        if self._store.jumps is None:
            self._store.jumps = java("evolver.ResonantJumps").solved()
        return request("DirectSource")(None, self._with_amplitudes, java_progress(self._progress), self._store.jumps)

    def _request(self, **keywords: Any) -> Any:
        given = {name: value for name, value in keywords.items() if value is not None}
        return inspiral_request(**{"phase_tolerance": self._tolerance, "threads": self._threads, **given})

    def _evolve(self, asked: Any, run: Callable[[Any], tuple[_Result, Any]]) -> _Result:
        """As Grid._evolve. Threads that need a solve take turns, because one's orbits may serve the next."""
        tried: list[_Solved] = []
        found = self._reuse(asked, run, tried)
        if found is not None:
            return found[0]
        with self._store.solving:
            found = self._reuse(asked, run, tried)
            if found is None:
                found = run(self._java())
                self._store.solves += 1
                self._store.keep(_Solved(found[1].solvedOrbits(), float(found[1].phaseError())))
        return found[0]

    def _reuse(
        self, asked: Any, run: Callable[[Any], tuple[_Result, Any]], tried: list["_Solved"]
    ) -> tuple[_Result, Any] | None:
        for solved in reversed(self._store.solved):
            if solved in tried:
                continue
            tried.append(solved)
            try:
                result, inspiral = run(self._java().on(solved.java()))
            except java("BadInputException"):
                # Either the source is too far from these orbits, or it is bad, which the solver then says too.
                continue
            if inspiral.phaseError() <= max(asked.tolerance(), _SLACK * solved.phase_error):
                self._store.keep(solved)
                return result, inspiral
        return None


def java_progress(progress: bool | None) -> Any:
    """A SolveListener that counts on standard error, for None if that is a terminal."""
    return _listener(bool(progress or (progress is None and sys.stderr is not None and sys.stderr.isatty())))


@functools.cache
def _listener(shown: bool) -> Any:
    return jpype.JProxy(java("evolver.SolveListener"), dict={"solved": _show_progress if shown else lambda *_: None})


def _show_progress(count: int, expected: int) -> None:
    end = "\n" if count == expected else ""
    print(f"\rkerrgrid: solved {count} of about {expected} orbits ", end=end, file=sys.stderr, flush=True)


class _Solved:
    """The orbits of one inspiral: a Java object, the bytes of its file, or both. Unpickling must not need Java."""

    def __init__(self, orbits: Any, phase_error: float = 0.0) -> None:
        self.phase_error = phase_error
        self.name = uuid.uuid4().hex
        self._orbits = orbits
        self._bytes: bytes | None = None

    def java(self) -> Any:
        if self._orbits is None:
            with tempfile.TemporaryDirectory() as folder:
                file = Path(folder, "orbits")
                file.write_bytes(self._bytes or b"")
                self._orbits = java("evolver.SolvedOrbits").read(_values.java_path(file))
        return self._orbits

    def __getstate__(self) -> dict[str, Any]:
        if self._bytes is None:
            self._bytes = self._written()
        return {**self.__dict__, "_orbits": None}

    @in_java
    def _written(self) -> bytes:
        with tempfile.TemporaryDirectory() as folder:
            file = Path(folder, "orbits")
            self._orbits.write(_values.java_path(file))
            return file.read_bytes()


class _Store:
    """What one DirectOrbits has solved, the most recently used last."""

    def __init__(self, name: str) -> None:
        self._name = name
        self._changing = threading.Lock()
        self.solving = threading.Lock()
        self.solved: list[_Solved] = []
        self.solves = 0
        self.jumps: Any = None
        #: The names of the orbits that have come in pickles.
        self.received: set[str] = set()

    def keep(self, latest: _Solved) -> None:
        with self._changing:
            self.solved = [*(other for other in self.solved if other is not latest), latest][-KEPT_INSPIRALS:]

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickled_store, (self._name, self.solved)


_unpickled: collections.OrderedDict[str, _Store] = collections.OrderedDict()


def _unpickled_store(name: str, solved: list[_Solved]) -> _Store:
    """A pool unpickles a generator for each task, and its workers must keep what they have solved themselves."""
    store = _unpickled.pop(name, None) or _Store(name)
    for each in solved:
        if each.name not in store.received:
            store.received.add(each.name)
            store.keep(each)
    _unpickled[name] = store
    if len(_unpickled) > KEPT_INSPIRALS:
        _unpickled.popitem(last=False)
    return store


#: Where rates and amplitudes come from.
Source = Grid | DirectOrbits


def source_of(grid: Source | PathLike | None) -> Source:
    if isinstance(grid, (Grid, DirectOrbits)):
        return grid
    if grid is None:
        return DirectOrbits()
    if not isinstance(grid, (str, os.PathLike)):
        raise ValueError(f"grid is a {type(grid).__name__}; give a Grid, its path, DirectOrbits or None")
    return Grid(grid)
