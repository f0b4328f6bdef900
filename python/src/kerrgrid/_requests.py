"""Keywords on their way to the evolver's requests, which have their defaults, checks and warnings."""

import functools
from collections.abc import Callable, Iterable, Mapping
from typing import Any

import jpype
import numpy as np

from . import _values
from ._calls import java_warnings
from ._force import checked_forces, java_forces, three
from ._jvm import java, jdk

#: By the name of an option's type in Java.
_CONVERTERS: dict[str, Callable[[str, Any], Any]] = {
    "Double": _values.real,
    "Integer": lambda name, value: jpype.JInt(_values.integer(name, value)),
    "Long": lambda name, value: jpype.JLong(_values.integer(name, value)),
    "Boolean": lambda name, value: bool(value),
    "String": lambda name, value: str(value),
    "String[]": lambda name, value: jpype.JString[:]([value] if isinstance(value, str) else list(map(str, value))),
    "Path": lambda name, value: _values.java_path(value),
}


def request(name: str) -> Any:
    """A class of the evolver's package of requests."""
    return java("evolver.internal.request." + name)


@functools.cache
def _declared(requests: tuple[str, ...]) -> dict[str, Callable[[str, Any], Any]]:
    options = (option for name in requests for option in request(name).OPTIONS.all())
    return {str(option.keyword()): _CONVERTERS[str(option.type().getSimpleName())] for option in options}


def java_options(keywords: Mapping[str, Any], *requests: str) -> Any:
    """The Options of some requests. None stands for the default."""
    converters, given = _declared(requests), jdk("util.HashMap")()
    for name, value in keywords.items():
        convert = converters[name]
        if value is not None:
            given.put(name, convert(name, value))
    return request("Options")(given, java_warnings())


def checked_resonances(value: bool | str | Iterable[str]) -> bool | list[str]:
    if isinstance(value, (bool, np.bool_)):
        return bool(value)
    if not isinstance(value, Iterable):
        raise ValueError(f'resonances = {value!r} is unknown; give True, False or a list of ratios such as ["2:3"]')
    return [value] if isinstance(value, str) else list(map(str, value))


def inspiral_request(*, phases: Any = None, resonances: Any = False, forces: Any = (), **keywords: Any) -> Any:
    """For the keywords of `evolve`, of which these three have another form than the options of the command."""
    if phases is not None:
        keywords.update(zip(("phi_r", "phi_theta", "phi_phi"), three("phases", phases)))
    jumps = checked_resonances(resonances)
    if jumps:
        keywords["resonances" if jumps is True else "resonance_ratios"] = jumps
    options = java_options(keywords, "OrbitRequest", "InspiralRequest")
    return request("InspiralRequest")(options, java_forces(checked_forces(forces)))
