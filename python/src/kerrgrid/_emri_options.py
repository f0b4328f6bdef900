"""The keywords of EmriWaveform, which are mostly those of FastEMRIWaveforms 2."""

import dataclasses
from collections.abc import Callable, Iterator, Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _values
from ._force import checked_forces, is_factory
from ._noise import NoiseCurve
from ._requests import checked_resonances

#: FastEMRIWaveforms hands these dictionaries to its parts. Here their entries count as keywords of their own.
_GROUPS = ("inspiral_kwargs", "amplitude_kwargs", "sum_kwargs", "Ylm_kwargs", "mode_selector_kwargs")

#: These set its buffers, its integrator's steps and its display, and mean nothing here.
_IGNORED = frozenset(
    "DENSE_STEPPING assume_positive_m batch_size buffer_length err max_init_len max_step_size show_progress".split()
)

#: These can only have certain values here: the values, and what to do in place of any other.
_FIXED: dict[str, tuple[tuple[Any, ...], str]] = {
    "force_backend": (("cpu",), "kerrgrid runs on the CPU, so leave it out"),
    "use_gpu": ((False,), "kerrgrid runs on the CPU, so leave it out"),
    "func": ((), "the rates are kerrgrid's own; add to them with forces="),
}

#: A noise curve that is given as a function is tabulated at these frequencies, in hertz.
_TABULATED = np.geomspace(1e-6, 10, 1401)


@dataclasses.dataclass(frozen=True)
class EmriOptions:
    frame: str = "detector"
    return_list: bool = False
    flip_output: bool = False
    pad_output: bool = False
    odd_len: bool = False
    output_type: str = "td"
    f_arr: _values.Reals | None = None
    mask_positive: bool = False
    mode_selection: str | _values.Integers = "threshold"
    #: None stands for the evolver's default, here and in the next three.
    mode_selection_threshold: float | None = None
    include_minus_mkn: bool | None = None
    integrate_backwards: bool | None = None
    plunge_taper: float | None = None
    noise: NoiseCurve | None = None
    #: The keywords of `evolve`.
    inspiral: Mapping[str, Any] = dataclasses.field(default_factory=dict)

    def changed_by(self, keywords: Mapping[str, Any]) -> "EmriOptions":
        changes: dict[str, Any] = {}
        for name, value in _flattened(keywords):
            if name in _FIXED:
                allowed, remedy = _FIXED[name]
                if value not in allowed:
                    raise ValueError(f"{name} = {value!r} is not offered; {remedy}")
            elif name in _INSPIRAL:
                changes["inspiral"] = {**changes.get("inspiral", self.inspiral), name: _INSPIRAL[name](name, value)}
            elif name in _READERS:
                changes[_SYNONYMS.get(name, name)] = _READERS[name](name, value)
            elif name not in _IGNORED:
                raise ValueError(f"unknown keyword {name}; give T, dt or one of {', '.join([*_READERS, *_INSPIRAL])}")
        return dataclasses.replace(self, **changes) if changes else self


def _flattened(keywords: Mapping[str, Any]) -> Iterator[tuple[str, Any]]:
    """Without those that are None, which stands for the default."""
    for name, value in keywords.items():
        if name in _GROUPS and isinstance(value, Mapping):
            yield from _flattened(value)
        elif name in _GROUPS and value is not None:
            raise ValueError(f"{name} is a {type(value).__name__}; give a dict")
        elif value is not None:
            yield name, value


def _flag(name: str, value: Any) -> bool:
    if not isinstance(value, (int, np.bool_, np.integer)):
        raise ValueError(f"{name} = {value!r} is not a switch; give True or False")
    return bool(value)


def _either(first: str, second: str) -> Callable[[str, Any], str]:
    def read(name: str, value: Any) -> str:
        if value not in (first, second):
            raise ValueError(f"{name} = {value!r} is unknown; give {first!r} or {second!r}")
        return str(value)

    return read


def _mode_selection(name: str, value: Any) -> str | _values.Integers:
    if isinstance(value, str):
        if value not in ("all", "threshold", "eps"):
            raise ValueError(f'{name} = {value!r} is unknown; give "all", "threshold" or a list of (l, m, k, n)')
        return value
    labels = _values.integers(name, value)
    # FastEMRIWaveforms 2.0 has no k.
    return np.insert(labels, 2, 0, axis=1) if labels.ndim == 2 and labels.shape[1] == 3 else labels


def _noise(name: str, value: NoiseCurve | Callable[[_values.Reals], ArrayLike]) -> NoiseCurve:
    if isinstance(value, NoiseCurve):
        return value
    if not callable(value):
        raise ValueError(f"{name} is a {type(value).__name__}; give a NoiseCurve, or a function of the frequency")
    with np.errstate(all="ignore"):
        try:
            densities = value(_TABULATED.copy())
        except (ValueError, ArithmeticError, LookupError):
            densities = _where_defined(value)
    psd = _values.reals(name, densities)
    if psd.shape != _TABULATED.shape:
        raise ValueError(f"{name} returned the shape {psd.shape}; return one density for each frequency")
    # Beyond its table, an interpolant may also be filled with zeros, or turn negative.
    return NoiseCurve(_TABULATED, np.where(psd > 0, psd, np.nan))


def _where_defined(function: Callable[[_values.Reals], ArrayLike]) -> list[float]:
    """The function at one frequency after another, and NaN at those that it refuses, unless it refuses all."""
    densities, refusals = [], []
    for hertz in _TABULATED:
        try:
            densities.append(np.asarray(function(np.array([hertz]))).item())
        except (ValueError, ArithmeticError, LookupError) as refusal:
            densities.append(np.nan)
            refusals.append(refusal)
    if len(refusals) == len(densities):
        raise refusals[0]
    return densities


_SYNONYMS = {"eps": "mode_selection_threshold", "sensitivity_fn": "noise", "include_minus_m": "include_minus_mkn"}

_READERS: dict[str, Callable[[str, Any], Any]] = {
    "frame": _either("detector", "source"),
    "return_list": _flag,
    "flip_output": _flag,
    "pad_output": _flag,
    "odd_len": _flag,
    "output_type": _either("td", "fd"),
    "f_arr": _values.reals,
    "mask_positive": _flag,
    "mode_selection": _mode_selection,
    "mode_selection_threshold": _values.real,
    "eps": _values.real,
    "include_minus_mkn": _flag,
    "include_minus_m": _flag,
    "integrate_backwards": _flag,
    "plunge_taper": _values.real,
    "noise": _noise,
    "sensitivity_fn": _noise,
}

_INSPIRAL: dict[str, Callable[[str, Any], Any]] = {
    "model": lambda name, value: str(value),
    "second_order": lambda name, value: _values.absolute(value),
    "separatrix_margin": _values.real,
    "conservative_jumps": _flag,
    "resonances": lambda name, value: checked_resonances(value),
    "forces": lambda name, value: value if is_factory(value) else checked_forces(value),
}
