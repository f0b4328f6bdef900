"""Arguments on their way into Java, and arrays on their way out."""

import os
from collections.abc import Iterable
from typing import Any

import jpype
import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._jvm import jdk

#: Arrays by the names of their columns, all of one shape. For scalar arguments they are scalars.
Columns = dict[str, Any]

Reals = NDArray[np.float64]
Complexes = NDArray[np.complex128]
Integers = NDArray[np.int64]
PathLike = str | os.PathLike[str]

_LARGEST_INT = 2**31 - 1


def reals(name: str, value: ArrayLike) -> Reals:
    try:
        array = np.asarray(value)
        if array.dtype.kind in "fiu" and not (isinstance(value, np.ma.MaskedArray) and value.mask.any()):
            return array.astype(np.float64, copy=False)
        if array.dtype.kind == "O":
            return np.array([float(item) for item in array.flat]).reshape(array.shape)
    except (TypeError, ValueError, OverflowError):
        pass
    raise ValueError(f"{name} = {_brief(value)} is not made of real numbers; give a number, or an array of them")


def real(name: str, value: Any) -> float:
    if type(value) is float:
        return value
    array = reals(name, value)
    if array.size != 1:
        raise ValueError(f"{name} holds {array.size} numbers; give one")
    return float(array.item())


def integers(name: str, value: ArrayLike) -> Integers:
    array = reals(name, value)
    wrong = ~((array == np.rint(array)) & (np.abs(array) <= _LARGEST_INT))
    if wrong.any():
        raise ValueError(f"{name} = {array[wrong][0]} is out of range; give a whole number below {_LARGEST_INT}")
    return array.astype(np.int64)


def integer(name: str, value: Any) -> int:
    return int(integers(name, real(name, value)).item())


def _brief(value: Any) -> str:
    text = repr(value)
    return text if len(text) <= 60 else text[:57] + "..."


def broadcast(**arrays: NDArray[Any]) -> tuple[tuple[int, ...], list[Any]]:
    """The common shape, and each array spread over it as a flat Java array."""
    try:
        shape = np.broadcast_shapes(*(array.shape for array in arrays.values()))
    except ValueError:
        shapes = ", ".join(f"{name} {array.shape}" for name, array in arrays.items())
        raise ValueError(f"the shapes {shapes} do not fit together; give arrays that NumPy can broadcast") from None
    return shape, [to_java(np.broadcast_to(array, shape)) for array in arrays.values()]


def named_reals(**values: ArrayLike) -> dict[str, Reals]:
    return {name: reals(name, value) for name, value in values.items()}


def to_java(array: NDArray[Any]) -> Any:
    """A flat double[] or int[]."""
    kind, dtype = (jpype.JDouble, np.float64) if array.dtype.kind == "f" else (jpype.JInt, np.int32)
    flat = np.array(array, dtype=dtype, order="C").reshape(-1)
    return jpype.JArray(kind)(flat if flat.size else 0)


def from_java(array: Any) -> Reals:
    """A writable copy of a double[]."""
    return np.array(memoryview(array), dtype=np.float64)


def complexes(interleaved: Any) -> Complexes:
    """From a double[] in which real and imaginary parts take turns."""
    return from_java(interleaved).view(np.complex128)


def java_list(items: Iterable[Any]) -> Any:
    result = jdk("util.ArrayList")()
    for item in items:
        result.add(item)
    return result


def java_path(path: PathLike) -> Any:
    """Absolute, because Java does not follow os.chdir."""
    return jdk("io.File")(absolute(path)).toPath()


def absolute(path: PathLike) -> str:
    if not isinstance(path, (str, os.PathLike)):
        raise ValueError(f"{_brief(path)} is not the name of a file; give a str or a Path")
    return os.path.join(os.getcwd(), os.path.expanduser(path))


def address(path: PathLike) -> str:
    """A URL as it is, or an absolute path."""
    return path if isinstance(path, str) and "://" in path else absolute(path)


def columns(arrays: Any, shape: tuple[int, ...] = (-1,)) -> Columns:
    """The columns of a ColumnArrays. Null is NaN among numbers, and None elsewhere."""
    result = {}
    for index, heading in enumerate(str(arrays.headings()).splitlines()):
        name, kind = heading.split()
        if kind == "STRING":
            column = _objects([None if text is None else str(text) for text in arrays.objects(index)])
        elif kind == "DOUBLE_LIST":
            column = _objects([None if numbers is None else from_java(numbers) for numbers in arrays.objects(index)])
        else:
            column = from_java(arrays.numbers(index))
            if kind != "DOUBLE" and not np.isnan(column).any():
                column = column.astype(np.int64)
        result[name] = column.reshape(shape)[()]
    return result


def plain(entries: Any) -> dict[str, Any]:
    """A Map of numbers, strings and nulls."""
    return {str(key): _plain(value) for key, value in entries.items()}


def _plain(value: Any) -> int | float | str | None:
    if isinstance(value, (int, float)):
        return int(value) if isinstance(value, int) else float(value)
    return None if value is None else str(value)


def _objects(items: list[Any]) -> NDArray[Any]:
    array = np.empty(len(items), dtype=object)
    for index, item in enumerate(items):
        array[index] = item
    return array
