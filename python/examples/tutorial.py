"""From nothing to a LISA waveform, its spectrum, its signal-to-noise ratio and its Fisher matrix.

It needs the kerrgrid wheel and Matplotlib, and no data. It takes under a minute of processor time, and writes
tutorial.png into the current directory.

    python tutorial.py
"""

import matplotlib.pyplot as plt
import numpy as np

import kerrgrid

# 1. The source. A black hole of 30 solar masses spirals into a spinning one of a million, on an eccentric and inclined
# orbit. The masses are redshifted, the distance is a luminosity distance in gigaparsecs, and angles are in radians.
source = dict(
    m1=1e6, m2=30.0, a=0.9, p0=10.0, e0=0.2, x0=0.9, dist=1.0,
    qS=0.8, phiS=1.0, qK=1.6, phiK=2.0, Phi_phi0=1.0, Phi_theta0=2.0, Phi_r0=3.0,
)
years, dt = 0.5, 20.0

# 2. The waveform. With no grid, the first call solves the Teukolsky equation on some dozens of orbits along this very
# inspiral. The noise curve tells the generator which modes LISA would hear, and so which are worth summing.
noise = kerrgrid.NoiseCurve.lisa(foreground=True)
generator = kerrgrid.EmriWaveform(noise=noise)
h = generator(**source, T=years, dt=dt)
times = dt * np.arange(h.size)

signal = generator.signal(*source.values(), T=years)
end = signal.inspiral.states(signal.inspiral.seconds)
print(f"{h.size} samples of {len(signal.modes)} modes; p falls to {end['p']:.3f} and e to {end['e']:.3f}")
print(f"the phases reach {end['phi_phi']:.0f} rad, with an estimated error of {signal.inspiral.phase_error:.1g} rad")

# 3. The spectrum. The result is h₊ − ih×, and each polarisation has a Fourier transform of its own.
frequencies = np.fft.rfftfreq(h.size, dt)[1:]
psd = noise(frequencies)


def spectra(strain):
    return dt * np.fft.rfft([strain.real, -strain.imag])[:, 1:]


# 4. The signal-to-noise ratio. LISA's curve is averaged over the sky, so its square is 4 ∫ (|h̃₊|² + |h̃×|²)/S df.
# Dividing a spectrum by the noise's amplitude "whitens" it, and that integral is then a plain sum of squares.
def whitened(strain):
    return (spectra(strain) * np.sqrt(4 * frequencies[0] / psd)).ravel()


print(f"signal-to-noise ratio: {np.linalg.norm(whitened(h)):.1f}")

# 5. The Fisher matrix, Γ_ij = (∂h/∂θ_i | ∂h/∂θ_j). Each step should move the phases by much less than a radian. The
# orbits that were solved above serve these neighbouring sources too, so nothing is solved again. The place in the sky
# is held fixed, since only LISA's motion, which is left out here, tells it from the direction of the spin.
steps = dict(
    m1=1e-2, m2=1e-6, a=1e-7, p0=1e-7, e0=1e-7, x0=1e-7, dist=1e-4,
    qK=1e-4, phiK=1e-4, Phi_phi0=1e-4, Phi_theta0=1e-4, Phi_r0=1e-4,
)


def derivative(name, step):
    above = generator(**{**source, name: source[name] + step}, T=years, dt=dt)
    below = generator(**{**source, name: source[name] - step}, T=years, dt=dt)
    return whitened(above - below) / (2 * step)


derivatives = np.array([derivative(name, step) for name, step in steps.items()])
fisher = (derivatives @ derivatives.conj().T).real

# Its inverse is the covariance of the measured parameters. Their scales differ widely, so it is inverted with ones on
# its diagonal.
scale = np.sqrt(np.diag(fisher))
errors = np.sqrt(np.diag(np.linalg.inv(fisher / np.outer(scale, scale)))) / scale
for name, error in zip(steps, errors):
    print(f"{name:>10} = {source[name]:g} ± {error:.2g}")
print(f"inspirals solved: {generator.grid.solves}")

# 6. A picture: the first hours of the wave, and its characteristic strain 2f|h̃| over the noise's, √(fS).
figure, (wave, spectrum) = plt.subplots(2, figsize=(8, 6.5), layout="constrained")
hours = times[times < 4 * 3600] / 3600
wave.plot(hours, h.real[:hours.size], linewidth=1)
wave.set(xlabel="hours", ylabel="$h_+$", title=", ".join(f"{name} = {source[name]:g}" for name in list(source)[:7]))
spectrum.loglog(frequencies, 2 * frequencies * np.linalg.norm(spectra(h), axis=0), linewidth=0.5, label="the source")
spectrum.loglog(frequencies, np.sqrt(frequencies * psd), color="black", label="LISA's noise, with the Galaxy's")
spectrum.set(xlabel="frequency (Hz)", ylabel="characteristic strain", xlim=(3e-4, 0.02), ylim=(1e-23, 1e-18))
spectrum.legend(loc="upper right")
figure.savefig("tutorial.png", dpi=110)
