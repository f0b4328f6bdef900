"""The jumps of an inspiral at r–θ resonances."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from . import _values
from ._direct import Source
from ._jvm import java
from ._values import Columns

#: No jumps, the default ones, or those at certain ratios such as "2:3".
Resonances = bool | tuple[str, ...]

_NUMBERS = "t_seconds phase duration_seconds p e x jump_r jump_theta jump_phi".split()


def checked_resonances(value: bool | str | Iterable[str]) -> Resonances:
    if isinstance(value, (bool, np.bool_)):
        return bool(value)
    if not isinstance(value, Iterable):
        raise ValueError(f'resonances = {value!r} is unknown; give True, False or a list of ratios such as ["2:3"]')
    return tuple(value.split(",") if isinstance(value, str) else map(str, value))


def with_resonances(evolver: Any, source: Source, resonances: Resonances) -> Any:
    if not resonances:
        return evolver
    jumps = source._jumps()
    if isinstance(resonances, tuple):
        jumps = jumps.withRatios(_values.java_list(map(java("geodesic.Resonance").parse, resonances)))
    return evolver.withResonances(jumps)


def crossing_columns(crossings: Any) -> Columns:
    ratios = np.array([str(crossing.resonance()) for crossing in crossings], dtype=object)
    numbers = np.array([_numbers(crossing) for crossing in crossings], dtype=np.float64).reshape(-1, len(_NUMBERS))
    return {"ratio": ratios, **dict(zip(_NUMBERS, numbers.T))}


def _numbers(crossing: Any) -> list[float]:
    orbit, jump = crossing.orbit(), crossing.jump()
    changes = [np.nan] * 3 if jump is None else [jump.r(), jump.theta(), jump.phi()]
    return [crossing.seconds(), crossing.phase(), crossing.durationSeconds(), orbit.p(), orbit.e(), orbit.x(), *changes]
