"""Single orbits: the geodesic, one mode, and the sums over all modes."""

from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _values
from ._calls import in_java, warn
from ._jvm import java
from ._requests import java_options, request
from ._values import Columns, broadcast, columns, integers, named_reals


def java_orbits(a: ArrayLike, p: ArrayLike, e: ArrayLike, x: ArrayLike) -> tuple[tuple[int, ...], Any]:
    """The common shape, and the list of the orbits, which are all checked before any is computed."""
    shape, elements = broadcast(**named_reals(a=a, p=p, e=e, x=x))
    return shape, java("cli.PythonBridge").orbits(*elements)


@in_java
def orbit(a: ArrayLike, p: ArrayLike, e: ArrayLike, x: ArrayLike) -> Columns:
    """The constants, frequencies and actions of geodesics, as the command `orbit` names them.

    a is the spin, p the semi-latus rectum in units of the black hole's mass, e the eccentricity and x the cosine of the
    inclination. They may be numbers or arrays, which are broadcast together.
    """
    shape, orbits = java_orbits(a, p, e, x)
    return columns(java("cli.PythonBridge").geodesics(orbits), shape)


@in_java
def separatrix(a: ArrayLike, e: ArrayLike, x: ArrayLike) -> Any:
    """The smallest stable p."""
    shape, elements = broadcast(**named_reals(a=a, e=e, x=x))
    return _values.from_java(java("cli.PythonBridge").separatrix(*elements)).reshape(shape)[()]


@in_java
def mode(
    a: ArrayLike,
    p: ArrayLike,
    e: ArrayLike,
    x: ArrayLike,
    l: ArrayLike,  # noqa: E741
    m: ArrayLike,
    k: ArrayLike,
    n: ArrayLike,
    *,
    field_k: ArrayLike | None = None,
    field_n: ArrayLike | None = None,
) -> Columns:
    """The amplitudes, fluxes and Green's function of the spheroidal modes (l, m, k, n), as from the command `mode`.

    `z_inf`, `z_hor`, `green` and `dgreen_domega` are complex. field_k and field_n choose an element of the Green's
    function off its diagonal. All arguments are broadcast together.
    """
    labels = dict(l=l, m=m, k=k, n=n)
    labels.update(field_k=k if field_k is None else field_k, field_n=n if field_n is None else field_n)
    shape, arrays = broadcast(
        **named_reals(a=a, p=p, e=e, x=x), **{name: integers(name, value) for name, value in labels.items()}
    )
    bridge = java("cli.PythonBridge")
    solved = bridge.modes(bridge.orbits(*arrays[:4]), bridge.modeIndices(*arrays[4:8]), *arrays[8:])
    return _with_complex(columns(solved, shape))


def _with_complex(table: Columns) -> Columns:
    """Joins each pair of columns NAME_re and NAME_im into NAME."""
    joined = {}
    for name, column in table.items():
        if name.endswith("_re"):
            joined[name[:-3]] = column + 1j * table[name[:-3] + "_im"]
        elif not name.endswith("_im"):
            joined[name] = column
    return joined


@in_java
def point(
    a: ArrayLike,
    p: ArrayLike,
    e: ArrayLike,
    x: ArrayLike,
    *,
    products: str | Iterable[str] | None = None,
    flux_tolerance: float | None = None,
    redshift_tolerance: float | None = None,
    max_shift: int | None = None,
    threads: int | None = None,
) -> Columns:
    """Solves orbits as the command `point` does, and with its defaults. The result has the columns of `points`.

    With the product "transformation", the entry of that name holds each orbit's Fourier modes as columns of their own.
    An AccuracyWarning tells if any `status` is not "ok".
    """
    keywords = {name: value for name, value in locals().items() if name not in ("a", "p", "e", "x")}
    shape, orbits = java_orbits(a, p, e, x)
    asked = request("PointRequest")(java_options(keywords, "PointRequest"))
    bridge = java("cli.PythonBridge")
    results = [asked.solve(each) for each in orbits]
    table = columns(bridge.points(_values.java_list(results)), shape)
    if asked.hasTransformation():
        fourier_modes = [_with_complex(columns(bridge.transformation(result))) for result in results]
        table["transformation"] = np.array(fourier_modes, dtype=object).reshape(shape)[()]
    missed = np.count_nonzero(np.asarray(table["status"]) != "ok")
    if missed:
        warn(f"{missed} of {len(results)} points failed or missed a tolerance; `status` and `message` say why")
    return table


@in_java
def resonance(
    a: float,
    e: float,
    x: float,
    ratio: str,
    *,
    conservative: bool = False,
    tolerance: float | None = None,
    floor: float | None = None,
    threads: int | None = None,
) -> Columns:
    """The terms that do not average out where Ω_r:Ω_θ is a ratio such as "2:3", as from the command `resonance`.

    Each column has an entry for each harmonic, and `p` is that of the resonance.
    """
    options = java_options(locals(), "OrbitRequest", "ResonanceRequest")
    result = request("ResonanceRequest").solve(options)
    return _with_complex(columns(java("cli.PythonBridge").resonantHarmonics(result)))
