"""A stored grid: its tables, and its values between the points."""

import functools
import sys
from collections.abc import Callable, Iterable, Iterator
from typing import TYPE_CHECKING, Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from . import _values
from ._calls import in_java
from ._jvm import java
from ._orbits import java_orbits
from ._requests import inspiral_request, request
from ._values import Columns, PathLike

if TYPE_CHECKING:
    import pandas

_Result = TypeVar("_Result")

#: A frame of this many amplitudes takes some 10 GB while it is put together.
MAX_FRAME_ROWS = 50_000_000

_BATCH_ROWS = 500_000


class Grid:
    """The directory that `build` wrote, at its newest snapshot or at the one with a given number; or a pack.

    It reads each part when that is first needed, and keeps it. It can be shared by threads, and pickles as its path.
    """

    def __init__(self, path: PathLike, snapshot: int | None = None) -> None:
        self._path = _values.address(path)
        self._identity = _OpenGrid(self._path, snapshot).identity
        self._opened: _OpenGrid | None = None

    def __getstate__(self) -> dict[str, Any]:
        return {**self.__dict__, "_opened": None}

    def __repr__(self) -> str:
        return f"Grid({self._path!r}, snapshot={self._identity[0]})"

    @property
    def _open(self) -> "_OpenGrid":
        if self._opened is None:
            self._opened = _shared(self._path, self._identity)
        return self._opened

    @property
    def path(self) -> str:
        return self._path

    @property
    @in_java
    def status(self) -> dict[str, Any]:
        """The number of the snapshot, and the counts of its points by status, as from the command `status`."""
        return _values.plain(java("cli.PythonBridge").status(self._open.snapshot))

    @property
    @in_java
    def tables(self) -> list[str]:
        return [str(table.label()) for table in self._open.snapshot.tables()]

    @property
    @in_java
    def bounds(self) -> dict[str, tuple[float, float]]:
        """The least and the greatest a, p, e and x. Not every orbit in this box is in the grid; ask `contains`."""
        ends = _values.from_java(self._open.source.bounds()).reshape(-1, 2).tolist()
        return {name: (least, greatest) for name, (least, greatest) in zip("apex", ends)}

    @in_java
    def contains(self, a: ArrayLike, p: ArrayLike, e: ArrayLike, x: ArrayLike) -> Any:
        """Whether each orbit is inside. Numbers that are no stable orbit are not."""
        shape, elements = _values.broadcast(**_values.named_reals(a=a, p=p, e=e, x=x))
        inside = java("cli.PythonBridge").contains(self._open.source, *elements)
        return np.array(memoryview(inside), dtype=bool).reshape(shape) if shape else bool(inside[0])

    @in_java
    def sample(self, a: ArrayLike, p: ArrayLike, e: ArrayLike, x: ArrayLike) -> Columns:
        """The interpolated values and their errors, as the command `sample` names them. It never extrapolates."""
        shape, orbits = java_orbits(a, p, e, x)
        return _values.columns(java("cli.PythonBridge").samples(self._open.interpolated(), orbits), shape)

    def table(self, name: str = "points", columns: Iterable[str] | None = None) -> "pandas.DataFrame":
        """A whole table, or some of its columns."""
        import pandas

        reader = _TableReader(self, name, columns)
        if reader.rows > MAX_FRAME_ROWS:
            reader.close()
            raise ValueError(
                f"the table {name} has {reader.rows} rows, more than the {MAX_FRAME_ROWS} of one frame; use `batches`"
            )
        return pandas.concat(list(reader.frames(_BATCH_ROWS)))

    def batches(
        self, name: str, columns: Iterable[str] | None = None, *, rows: int = _BATCH_ROWS
    ) -> Iterator["pandas.DataFrame"]:
        """A table of any size, as one frame after another."""
        if not 1 <= _values.integer("rows", rows) <= MAX_FRAME_ROWS:
            raise ValueError(f"rows = {rows} is out of range; give 1 to {MAX_FRAME_ROWS}")
        reader: _TableReader = _TableReader(self, name, columns)
        return reader.frames(int(rows))

    def _java(self, *, waves: bool = False) -> Any:
        return self._open.source

    def _request(self, **keywords: Any) -> Any:
        return inspiral_request(**keywords)

    def _evolve(self, asked: Any, run: Callable[[Any], tuple[_Result, Any]]) -> _Result:
        """Runs an InspiralRequest on a Source. `run` returns its result, and the Inspiral behind that."""
        return run(self._java())[0]


class _OpenGrid:
    """The Java objects behind a Grid."""

    @in_java
    def __init__(self, path: str, number: int | None) -> None:
        stored = java("schemas.store.StoredGrid").open(path)
        self.snapshot = stored.latest() if number is None else stored.snapshot(_values.integer("snapshot", number))
        manifest = self.snapshot.manifest()
        self.identity = int(manifest.snapshot()), str(manifest.created())
        self.source = request("GridSource")(path, self.snapshot, True)

    def interpolated(self) -> Any:
        return self.source.grid()


@functools.lru_cache(maxsize=2)
def _shared(path: str, identity: tuple[int, str]) -> _OpenGrid:
    """A loop may give a path, and a pool unpickles a generator for each task. Neither must read the grid each time."""
    opened = _OpenGrid(path, identity[0])
    if opened.identity != identity:
        raise ValueError(f"{path} has been replaced by another grid; open it anew with Grid")
    return opened


class _TableReader:
    @in_java
    def __init__(self, grid: Grid, name: str, columns: Iterable[str] | None) -> None:
        known = _values.java_list(java("schemas.table.Table").values())
        table = java("schemas.internal.input.Names").choose("table", str(name), known, lambda each: each.label())
        names = [] if columns is None else [columns] if isinstance(columns, str) else list(dict.fromkeys(columns))
        if columns is not None and not names:
            raise ValueError("the list of columns is empty; name some, or give None for all")
        self._columns = table.columns(_values.java_list(map(str, names))) if names else table.columns()
        self._stream = grid._open.snapshot.rows(table, *map(str, names))
        self._iterator = self._stream.iterator()
        self.rows = int(grid._open.snapshot.rowCount(table))

    def frames(self, rows: int) -> Iterator["pandas.DataFrame"]:
        """At least one, which is empty if the table is."""
        import pandas

        try:
            for first in range(0, max(self.rows, 1), rows):
                yield pandas.DataFrame(self._next(rows), index=range(first, min(first + rows, self.rows)))
        finally:
            # An unfinished generator may be dropped as Python exits, after Java has.
            if not sys.is_finalizing():
                self.close()

    @in_java
    def _next(self, rows: int) -> Columns:
        return _values.columns(java("cli.PythonBridge").next(self._columns, self._iterator, rows))

    @in_java
    def close(self) -> None:
        self._stream.close()
