"""Prints each public name of the Python package with its parameters, or with null if it cannot be called."""
import inspect
import json

import kerrgrid

# Only the package makes these, from Java objects.
RETURNED = ("Inspiral", "Moment", "Signal")


def parameters(function):
    for position, given in enumerate(inspect.signature(function).parameters.values()):
        # The names of *args and **keywords are no part of a call.
        parameter = {"name": {given.VAR_POSITIONAL: "*", given.VAR_KEYWORD: "**"}.get(given.kind, given.name)}
        if given.kind in (given.POSITIONAL_ONLY, given.POSITIONAL_OR_KEYWORD, given.VAR_POSITIONAL):
            parameter["position"] = position
        if given.kind in (given.POSITIONAL_OR_KEYWORD, given.KEYWORD_ONLY):
            parameter["keyword"] = True
        if given.default is not given.empty:
            parameter["default"] = repr(given.default)
        yield parameter


public = {name: getattr(kerrgrid, name) for name in kerrgrid.__all__}
for name, value in list(public.items()):
    if inspect.isclass(value) and not issubclass(value, BaseException):
        special = () if name in RETURNED else ("__init__", "__call__")
        for member in dir(value):
            if not member.startswith("_") or member in special and inspect.isfunction(getattr(value, member)):
                public[f"{name}.{member}"] = getattr(value, member)
print(json.dumps({
    name: list(parameters(value)) if inspect.isfunction(value) or inspect.ismethod(value) else None
    for name, value in public.items()}))
