"""A grid against direct solves."""

from typing import Any

import numpy as np

from . import _values
from ._calls import in_java
from ._direct import java_progress
from ._grid import Grid
from ._requests import java_options, request
from ._values import PathLike


@in_java
def validate(
    grid: Grid | PathLike,
    *,
    mass: float | None = None,
    mu: float | None = None,
    sources: PathLike | None = None,
    inspirals: int | None = None,
    seed: int | None = None,
    years: float | None = None,
    cost_only: bool = False,
    solved_orbits: PathLike | None = None,
    threads: int | None = None,
    progress: bool | None = None,
) -> dict[str, Any]:
    """Compares inspirals on a grid with direct ones. The keywords are the options of the command `validate`.

    It returns the command's summary, with the columns of the single inspirals under "trials". With `cost_only` it
    returns only the forecast "core_seconds". `progress` is that of DirectOrbits.
    """
    keywords = {name: value for name, value in locals().items() if name not in ("grid", "progress")}
    source = (grid if isinstance(grid, Grid) else Grid(grid))._java()
    asked = request("ValidationRequest")(java_options(keywords, "ValidationRequest"), source)
    if cost_only:
        return {"core_seconds": float(asked.cost(lambda sentence: None))}
    rows: list[dict[str, Any]] = []
    summary = _values.plain(asked.run(java_progress(progress), lambda row: rows.append(_values.plain(row))))
    trials = {name: np.array([np.nan if row[name] is None else row[name] for row in rows]) for name in rows[0]}
    return {**summary, "trials": trials}
