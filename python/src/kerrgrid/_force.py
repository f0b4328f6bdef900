"""Effects that kerrgrid does not model, written in Python."""

import abc
import inspect
from collections.abc import Callable, Iterable, Sequence
from typing import Any

import jpype
import numpy as np
from numpy.typing import ArrayLike

from . import _values
from ._jvm import java
from ._values import Reals


class Moment:
    """One time of an inspiral, as a Force sees it. It is valid during the call only.

    G = c = M = 1, with M the current mass of the black hole. Triples are in the order r, θ, φ.
    """

    def __init__(self, moment: Any) -> None:
        self._moment = moment
        orbit = moment.orbit()
        self.a, self.p, self.e, self.x = float(orbit.a()), float(orbit.p()), float(orbit.e()), float(orbit.x())

    @property
    def time(self) -> float:
        """Since the start, in units of the initial mass."""
        return float(self._moment.time())

    @property
    def mass_ratio(self) -> float:
        return float(self._moment.massRatio())

    @property
    def actions(self) -> Reals:
        """Of the geodesic with these elements, per unit μ."""
        return _array(self._moment.actions())

    @property
    def frequencies(self) -> Reals:
        return _array(self._moment.frequencies())

    @property
    def radiation_rates(self) -> Reals:
        """The rates of the actions that gravitational waves cause at leading order."""
        return _array(self._moment.radiationRates())

    def from_constant_rates(self, energy: float, angular_momentum: float, carter_constant: float) -> Reals:
        """The rates of the actions that go with these rates of E and L_z, per unit μ, and of Q, per unit μ²."""
        return _array(self._moment.fromConstantRates(float(energy), float(angular_momentum), float(carter_constant)))

    def from_element_rates(self, p: float, e: float, x: float) -> Reals:
        """The rates of the actions that go with these rates of the elements."""
        return _array(self._moment.fromElementRates(float(p), float(e), float(x)))


class Force(abc.ABC):
    """An effect averaged over the orbit, such as a gas disc. Subclass it, and give an instance in `forces`.

    The methods return the whole terms, and not coefficients of the mass ratio. They must be smooth functions of their
    argument alone, because they are called out of order, on other threads, and whenever the inspiral is read.
    """

    @abc.abstractmethod
    def action_rates(self, at: Moment) -> ArrayLike:
        """What is added to the rates of J_r, J_θ and J_φ = L_z."""

    def frequency_shift(self, at: Moment) -> ArrayLike:
        """What is added to the three frequencies."""
        return 0.0, 0.0, 0.0


def checked_forces(forces: Force | Iterable[Force]) -> tuple[Force, ...]:
    given = tuple(forces) if isinstance(forces, Iterable) else (forces,)
    for force in given:
        if not isinstance(force, Force):
            raise ValueError(f"{force!r} is not a force; give an instance of a subclass of kerrgrid.Force")
    return given


def forces_with(forces: Any, parameters: Sequence[float]) -> tuple[Force, ...]:
    """The forces as they are, or as a class or a function makes them from some parameters."""
    if not is_factory(forces):
        if len(parameters):
            raise ValueError(
                f"{len(parameters)} more than the 14 parameters were given; leave them out, or give as `forces` a"
                " class or a function that makes a Force from them"
            )
        return checked_forces(forces)
    try:
        inspect.signature(forces).bind(*parameters)
    except TypeError as failure:
        raise ValueError(
            f"`forces` cannot be made from the {len(parameters)} parameters after the 14 ({failure}); give those that"
            " it takes"
        ) from None
    return checked_forces(forces(*(_values.real("a parameter of the force", value) for value in parameters)))


def is_factory(forces: Any) -> bool:
    return callable(forces) and not isinstance(forces, Force)


def java_forces(forces: tuple[Force, ...]) -> Any:
    return _values.java_list(map(_java_force, forces))


def _java_force(force: Force) -> Any:
    methods = {"actionRates": _for_java(force.action_rates), "frequencyShift": _for_java(force.frequency_shift)}
    return jpype.JObject(jpype.JProxy(java("evolver.Force"), dict=methods), java("evolver.Force"))


def _for_java(method: Callable[[Moment], ArrayLike]) -> Callable[[Any], Any]:
    return lambda moment: java("geodesic.Triple")(*three(f"the result of {method.__name__}", method(Moment(moment))))


def three(name: str, value: ArrayLike) -> list[float]:
    numbers = _values.reals(name, value)
    if numbers.shape != (3,):
        raise ValueError(f"{name} has the shape {numbers.shape}; give three numbers, for r, theta and phi")
    return [float(number) for number in numbers]


def _array(triple: Any) -> Reals:
    return np.array([triple.r(), triple.theta(), triple.phi()])
