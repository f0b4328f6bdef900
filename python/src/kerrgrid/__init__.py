"""Self-force data, inspirals and waveforms of extreme-mass-ratio binaries around Kerr black holes.

The package calls the Java library in this process. Java starts at the first call that needs it.

    import kerrgrid

    generator = kerrgrid.EmriWaveform()
    h = generator(1e6, 10, 0.9, 12, 0.1, 0.9, 1, 0.8, 1, 0.6, 2, 0, 0, 0, T=0.1, dt=10)

Bad input raises ValueError. The manual is docs/python.md.
"""

from ._build import build, pack
from ._direct import DirectOrbits
from ._emri import EmriWaveform
from ._errors import AccuracyWarning, ComputationError, JavaUnavailableError, OutsideGridError
from ._force import Force, Moment
from ._grid import Grid
from ._inspiral import Inspiral, evolve
from ._likelihood import Likelihood
from ._lisa import Lisa
from ._noise import NoiseCurve
from ._orbits import mode, orbit, point, resonance, separatrix
from ._signal import Signal
from ._validate import validate

__version__ = "0.2.0"

__all__ = [
    "AccuracyWarning",
    "ComputationError",
    "DirectOrbits",
    "EmriWaveform",
    "Force",
    "Grid",
    "Inspiral",
    "JavaUnavailableError",
    "Likelihood",
    "Lisa",
    "Moment",
    "NoiseCurve",
    "OutsideGridError",
    "Signal",
    "build",
    "evolve",
    "mode",
    "orbit",
    "pack",
    "point",
    "resonance",
    "separatrix",
    "validate",
]

# Tracebacks then give the public names.
AccuracyWarning.__module__ = ComputationError.__module__ = JavaUnavailableError.__module__ = __name__
OutsideGridError.__module__ = __name__
