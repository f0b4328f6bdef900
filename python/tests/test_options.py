"""The commands and Python have the same options, and name them each in their own way."""

import inspect
import re
import subprocess

import pytest

import kerrgrid
from kerrgrid import DirectOrbits, EmriWaveform, Grid, Inspiral, Lisa, Signal

#: The functions that together do the work of each command.
FUNCTIONS = {
    "evolve": [kerrgrid.evolve, Inspiral.states],
    "waveform": [kerrgrid.evolve, Inspiral.signal, Inspiral.multipole, Signal.strain],
    "sample": [Grid.sample],
    **{name: [getattr(kerrgrid, name)] for name in "validate pack build orbit mode point resonance".split()},
}

#: Options that Python has under another name: a parameter, and the function that has it if that is not one of those.
RENAMED = {
    "direct": "grid",
    "snapshot": ("snapshot", Grid),
    "solved_orbits": ("path", DirectOrbits.load),
    "resonance_ratios": "resonances",
    **dict.fromkeys(["phi_r", "phi_theta", "phi_phi"], "phases"),
    "dt": "times",
    "mode": "l",
    "noise_table": "noise",
    "use_modes": "modes",
    "sky_theta": ("qS", EmriWaveform.__call__),
    "sky_phi": ("phiS", EmriWaveform.__call__),
    "spin_theta": ("qK", EmriWaveform.__call__),
    "spin_phi": ("phiK", EmriWaveform.__call__),
    "pad": ("pad_output", kerrgrid._emri_options.EmriOptions),
    "plunge_taper": ("plunge_taper", kerrgrid._emri_options.EmriOptions),
    "lisa": ("channels", Lisa),
    **{f"lisa_{name}": (name, Lisa) for name in ("generation", "orbits", "start")},
}

COMMAND_ONLY = {
    *("help", "version", "json", "out", "format", "plot", "list_modes"),  # Python returns what these print or write.
    "orbits",  # A loop.
}

#: Functions that take arrays of orbits take them by their elements alone. `resonance` has --p only to refuse it.
OTHER_FORMS = {"iota_deg", "energy", "angular_momentum", "carter_constant"}
ALSO_COMMAND_ONLY = {**dict.fromkeys("orbit mode point sample".split(), OTHER_FORMS), "resonance": {*OTHER_FORMS, "p"}}

PYTHON_ONLY = {
    "self",
    *("grid", "conf"),  # The arguments DIR and CONF.
    "m",  # The second half of --mode L,M.
    "forces",  # Code.
    "progress",  # The commands always show it.
    *("home", "spark_home", "spark_options"),  # For the commands, the launcher or scripts/submit finds Spark.
}


def parameters(*functions):
    return {name for function in functions for name in inspect.signature(function).parameters}


@pytest.mark.parametrize("name", FUNCTIONS)
def test_no_option_is_on_one_side_only(home, name):
    text = subprocess.check_output([home / "scripts/kerrgrid", name, "--help"], text=True)
    lines = re.findall(r"^  (?:-\w,|   ) (--[\w-]+(?:, --[\w-]+)*)", text, re.MULTILINE)
    options = {max(line.split(", "), key=len)[2:].replace("-", "_") for line in lines}
    keywords = parameters(*FUNCTIONS[name])
    matched = options & keywords
    for option in options - keywords - COMMAND_ONLY - ALSO_COMMAND_ONLY.get(name, set()):
        other = RENAMED.get(option, option)
        keyword, functions = (other, FUNCTIONS[name]) if isinstance(other, str) else (other[0], other[1:])
        assert keyword in parameters(*functions), f"Python lacks the option {option}"
        matched.add(keyword)
    assert keywords - matched - PYTHON_ONLY == set(), "the command lacks these"


@pytest.mark.parametrize(
    "keywords, words",
    [
        (dict(separatrix_margin=-1), "^separatrix_margin: .* -1.0 is out of range"),
        (dict(model="1pa"), "with second_order FILE"),
        (dict(threads=2), "phase_tolerance and threads do nothing on a grid; .* give grid=None"),
        (dict(mass_convention="total", model="conservative"), "^mass_convention total"),
    ],
)
def test_messages_name_the_keyword(grid, keywords, words):
    with pytest.raises(ValueError, match=words):
        kerrgrid.evolve(0.5, 150, 0, 1, mass=1e5, mu=1, grid=grid, **keywords)
