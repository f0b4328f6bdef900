"""Waveforms at a place in the sky, called as in FastEMRIWaveforms 2."""

import os
from collections.abc import Sequence
from typing import Any

import numpy as np

from ._calls import in_java
from ._direct import Source, source_of
from ._emri_options import EmriOptions
from ._force import forces_with
from ._inspiral import Inspiral
from ._jvm import java
from ._noise import java_noise
from ._requests import java_options, request
from ._signal import Signal, java_modes
from ._values import Complexes, PathLike, real

PARAMETERS = "m1 m2 a p0 e0 x0 dist qS phiS qK phiK Phi_phi0 Phi_theta0 Phi_r0".split()

_THEIR_MODELS = ("FastKerrEccentric", "FastSchwarzschildEccentric", "SlowSchwarzschildEccentric", "Pn5AAKWaveform")


class EmriWaveform:
    """Waveforms at the solar-system barycentre, called as FastEMRIWaveforms 2's GenerateEMRIWaveform is.

    `grid` is a Grid or its path, or DirectOrbits; with None the orbits are solved directly, and kept for later calls.
    Each option may be given here, or in a call for that call alone:

    - frame, pad_output, odd_len, return_list, flip_output, and output_type="fd" with f_arr and mask_positive;
    - integrate_backwards, and plunge_taper, the seconds over which the waves fade before the plunge;
    - mode_selection_threshold, or mode_selection as "all" or a list of (l, m, k, n), with include_minus_mkn;
    - noise, a NoiseCurve or a function, to weight the choice of modes;
    - model, second_order, separatrix_margin, resonances, conservative_jumps and forces, as in `evolve`. `forces` may
      also be a class or a function that makes them from the parameters that follow the 14.

    They may also stand in sum_kwargs and its kin. A generator can be shared by threads, and it pickles.
    """

    def __init__(self, grid: Source | PathLike | None = None, **options: Any) -> None:
        if isinstance(grid, str) and grid.startswith(_THEIR_MODELS) and not os.path.exists(grid):
            raise ValueError(f"{grid} is a model of FastEMRIWaveforms; give a grid in its place, or None for no grid")
        self._options = EmriOptions().changed_by(options)
        #: The Grid or the DirectOrbits.
        self.grid = source_of(grid)

    @in_java
    def __call__(
        self,
        m1: float,
        m2: float,
        a: float,
        p0: float,
        e0: float,
        x0: float,
        dist: float,
        qS: float,
        phiS: float,
        qK: float,
        phiK: float,
        Phi_phi0: float,
        Phi_theta0: float,
        Phi_r0: float,
        *force_parameters: float,
        T: float = 1.0,
        dt: float = 10.0,
        **options: Any,
    ) -> Any:
        """h₊ − ih× every dt seconds for T sidereal years, or until the plunge; with return_list, [h₊, h×].

        m1 and m2 are the redshifted masses in solar masses, a is the spin, and p0, e0 and x0 are the initial semi-latus
        rectum, eccentricity and cosine of the inclination. dist is the luminosity distance in gigaparsecs. (qS, phiS)
        is the direction to the source and (qK, phiK) that of the spin, as polar angle and azimuth in ecliptic
        coordinates. The last three are the initial phases. Angles are in radians.
        """
        chosen = self._options.changed_by(options)
        step, years = real("dt", dt), real("T", T)
        # A wrong step is refused before any orbit is solved.
        known = years if chosen.pad_output and years > 0 else 0.0
        java("evolver.internal.waveform.Sampling").countInSiderealYears(step, known)
        source = m1, m2, a, p0, e0, x0, dist, qS, phiS, qK, phiK, Phi_phi0, Phi_theta0, Phi_r0, *force_parameters
        signal = self._signal(source, years, chosen)
        count, length = (int(signal._emri.samples(step, pad)) for pad in (False, chosen.pad_output))
        if chosen.output_type == "fd":
            plus, cross = _spectrum(signal, step, length | 1, chosen)
            return [plus, cross] if chosen.return_list else plus - 1j * cross
        earliest = min(0.0, signal.inspiral.seconds)
        strain = signal._sample(earliest, step, count, length | 1 if chosen.odd_len else length)
        if earliest < 0:
            strain[:count] = strain[:count][::-1]
        strain = strain[::-1].copy() if chosen.flip_output else strain
        return [strain.real.copy(), -strain.imag] if chosen.return_list else strain

    @in_java
    def signal(self, *parameters: float, T: float = 1.0, **options: Any) -> Signal:
        """The source of a call before it is sampled: its modes, its spectrum, its errors and its inspiral.

        It takes the arguments of a call, by position or by name.
        """
        # So that one dictionary of keywords serves both methods.
        options.pop("dt", None)
        source = in_order(parameters, options)
        return self._signal(source, real("T", T), self._options.changed_by(options))

    @in_java
    def p0_for_plunge(
        self, m1: float, m2: float, a: float, e0: float, x0: float, T: float, *force_parameters: float, **options: Any
    ) -> float:
        """The p0 whose waveform ends in its plunge after T sidereal years."""
        given = [real(name, value) for name, value in dict(m1=m1, m2=m2, a=a, e0=e0, x0=x0, T=T).items()]
        _, asked = self._requests(given[0], given[1], force_parameters, self._options.changed_by(options))
        return float(asked.generator(self.grid._java()).plungingAfter(*given))

    def _signal(self, parameters: Sequence[float], years: float, options: EmriOptions) -> Signal:
        source, dynamics, asked = self._prepared(parameters, options)
        data = self.grid._java(waves=True)

        def run(data: Any) -> tuple[Any, Any]:
            made = asked.signal(data, source, years)
            return made, made.inspiral()

        made = self.grid._evolve(dynamics, run)
        asked.judge(made, data)
        return Signal(made.signal(), None, Inspiral(made.inspiral(), self.grid), emri=made)

    def _prepared(self, parameters: Sequence[float], options: EmriOptions) -> tuple[Any, Any, Any]:
        """The EmriParameters, the InspiralRequest and the EmriRequest."""
        values = list(map(real, PARAMETERS, parameters))
        source = java("evolver.EmriParameters")(*values)
        return source, *self._requests(values[0], values[1], parameters[len(PARAMETERS):], options)

    def _requests(self, m1: float, m2: float, extra: Sequence[float], options: EmriOptions) -> tuple[Any, Any]:
        keywords = {**options.inspiral, "forces": forces_with(options.inspiral.get("forces", ()), extra)}
        convention = str(request("EmriRequest").massConvention(keywords.get("model")))
        dynamics = self.grid._request(mass=m1, mu=m2, mass_convention=convention, **keywords)
        selection = options.mode_selection
        listed = not isinstance(selection, str)
        given = dict(
            mode_selection_threshold=0 if not listed and selection == "all" else options.mode_selection_threshold,
            include_minus_mkn=options.include_minus_mkn,
            integrate_backwards=options.integrate_backwards,
            source_frame=options.frame == "source",
            plunge_taper=options.plunge_taper,
            model=keywords.get("model"),
            resonances=bool(keywords.get("resonances")),
            conservative_jumps=keywords.get("conservative_jumps"),
        )
        return dynamics, request("EmriRequest")(
            java_options(given, "EmriRequest", "WaveformRequest", "InspiralRequest"),
            dynamics,
            None if options.noise is None else java_noise(options.noise),
            java_modes(selection) if listed else None,
        )


def in_order(by_position: Sequence[Any], keywords: dict[str, Any]) -> list[Any]:
    """The 14 parameters and any that follow. Those given by name are taken out of the keywords."""
    twice = [name for name in PARAMETERS[:len(by_position)] if name in keywords]
    if twice:
        raise ValueError(f"{twice[0]} is given both by position and by name; give it once")
    named = PARAMETERS[len(by_position):]
    missing = [name for name in named if name not in keywords]
    if missing:
        raise ValueError(f"no value was given for {', '.join(missing)}; give all of {', '.join(PARAMETERS)}")
    return [*by_position, *(keywords.pop(name) for name in named)]


def _spectrum(signal: Signal, step: float, length: int, options: EmriOptions) -> tuple[Complexes, Complexes]:
    """At f_arr, or else at the frequencies of the FFT of the samples, in rising order."""
    hertz = np.fft.fftshift(np.fft.fftfreq(length, step)) if options.f_arr is None else options.f_arr
    return signal.spectrum(hertz[hertz >= 0] if options.mask_positive else hertz)
