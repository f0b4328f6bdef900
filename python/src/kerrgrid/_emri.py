"""Waveforms at a place in the sky, called as in FastEMRIWaveforms 2."""

import os
from typing import Any

import numpy as np

from ._calls import in_java
from ._direct import Source, source_of
from ._emri_options import EmriOptions
from ._inspiral import judged
from ._jvm import java
from ._noise import java_noise
from ._signal import Signal, java_modes
from ._values import Complexes, PathLike, real

_PARAMETERS = "m1 m2 a p0 e0 x0 dist qS phiS qK phiK Phi_phi0 Phi_theta0 Phi_r0".split()

_THEIR_MODELS = ("FastKerrEccentric", "FastSchwarzschildEccentric", "SlowSchwarzschildEccentric", "Pn5AAKWaveform")


class EmriWaveform:
    """Adiabatic waveforms at the solar-system barycentre, called as FastEMRIWaveforms 2's GenerateEMRIWaveform is.

    `grid` is a Grid or its path, or DirectOrbits; with None the orbits are solved directly, and kept for later calls.
    Each option may be given here, or in a call for that call alone:

    - frame, pad_output, odd_len, return_list, flip_output, and output_type="fd" with f_arr and mask_positive;
    - mode_selection_threshold, or mode_selection as "all" or a list of (l, m, k, n);
    - noise, a NoiseCurve or a function, to weight the choice of modes;
    - separatrix_margin, resonances, conservative_jumps and forces, as in `evolve`.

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
        *,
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
        step, years = real("dt", dt), _years(T)
        java("evolver.internal.waveform.Sampling").countInSiderealYears(step, years if chosen.pad_output else 0.0)
        source = m1, m2, a, p0, e0, x0, dist, qS, phiS, qK, phiK, Phi_phi0, Phi_theta0, Phi_r0
        signal, made = self._signal(source, years, chosen)
        count, length = (int(made.samples(step, pad)) for pad in (False, chosen.pad_output))
        if chosen.output_type == "fd":
            plus, cross = _spectrum(signal, step, length | 1, chosen)
            return [plus, cross] if chosen.return_list else plus - 1j * cross
        strain = signal._sample(step, 0, count, length | 1 if chosen.odd_len else length)
        strain = strain[::-1].copy() if chosen.flip_output else strain
        return [strain.real.copy(), -strain.imag] if chosen.return_list else strain

    @in_java
    def signal(self, *parameters: float, T: float = 1.0, **options: Any) -> Signal:
        """The source of a call before it is sampled: its modes, its spectrum, its errors and its inspiral."""
        if len(parameters) != len(_PARAMETERS):
            raise ValueError(f"{len(parameters)} parameters were given; give all of {', '.join(_PARAMETERS)}")
        # So that one dictionary of keywords serves both methods.
        options.pop("dt", None)
        return self._signal(parameters, _years(T), self._options.changed_by(options))[0]

    def _signal(self, parameters: tuple[float, ...], years: float, options: EmriOptions) -> tuple[Signal, Any]:
        source = java("evolver.EmriParameters")(*map(real, _PARAMETERS, parameters))
        self.grid._java(waves=True)
        asked = self.grid._request(mass=source.m1(), mu=source.m2(), mass_convention="total", **options.inspiral)

        def run(data: Any) -> tuple[Any, Any]:
            made = self._configured(asked.generator(data), options).generate(source, years)
            return made, made.inspiral()

        made = self.grid._evolve(asked, run)
        inspiral = judged(made.inspiral(), asked, self.grid, plunge_completes=True)
        return Signal(made.signal(), made.modes(), inspiral), made

    def _configured(self, generator: Any, options: EmriOptions) -> Any:
        generator = generator.withSourceFrame(options.frame == "source")
        if not isinstance(options.mode_selection, str):
            generator = generator.withModes(java_modes(options.mode_selection))
        elif options.mode_selection == "all":
            generator = generator.withPowerShare(1.0)
        else:
            generator = generator.withPowerShare((1 - options.mode_selection_threshold) ** 2)
        return generator if options.noise is None else generator.withNoise(java_noise(options.noise))


def _years(T: float) -> float:
    years = real("T", T)
    if not 0 < years < np.inf:
        raise ValueError(f"T = {years} is not a duration; give a positive number of years")
    return years


def _spectrum(signal: Signal, step: float, length: int, options: EmriOptions) -> tuple[Complexes, Complexes]:
    """At f_arr, or else at the frequencies of the FFT of the samples, in rising order."""
    hertz = np.fft.fftshift(np.fft.fftfreq(length, step)) if options.f_arr is None else options.f_arr
    return signal.spectrum(hertz[hertz >= 0] if options.mask_positive else hertz)
