"""Runs the manual's page on LISA with the real clients, in the current directory. scripts/checks/clients calls it."""

import os
import re
import subprocess
import sys
import warnings
from pathlib import Path

import numpy as np

import kerrgrid

#: The recipes that need compiled code which crashes on some processors, and what they import.
FRAGILE = {"fastlisaresponse": "fastlisaresponse", "LISAanalysistools": "lisatools.sensitivity"}

POOL = "emcee, with a pool of processes"


def examples(page):
    """The Python code under each heading."""
    sections = re.split(r"^#+ (.*)\n", Path(page).read_text("utf-8"), flags=re.M)[1:]
    code = ("".join(re.findall(r"^```python\n(.*?)^```", text, re.M | re.S)) for text in sections[1::2])
    return {heading: lines for heading, lines in zip(sections[::2], code) if lines}


def crashes(module):
    """Whether importing it is killed by a signal. Any other failure is left for the recipe to show."""
    return subprocess.run([sys.executable, "-c", f"import {module}"], capture_output=True).returncode < 0


def pool(code, likelihood, source, snr):
    Path("recipe.py").write_text(code, "utf-8")
    sys.path.insert(0, os.getcwd())
    from recipe import sample_distance

    shares = sample_distance(likelihood, source, 60) / source["dist"] - 1
    print("the distance is off by", shares.mean() * snr, "and has the width", shares.std() * snr, "over the SNR")
    assert abs(shares.mean() * snr) < 0.7 and 0.6 < shares.std() * snr < 1.5


def equatorial_axes(folder, signal, dt, mismatch):
    """lisaorbits 3 has our analytic orbits too, and writes them on other axes."""
    write = "import lisaorbits; lisaorbits.EqualArmlengthOrbits().write('three.h5', dt=1e5, size=20, t0=0)"
    subprocess.run([sys.executable, "-c", write], env={**os.environ, "PYTHONPATH": folder}, check=True)
    found = mismatch(kerrgrid.Lisa(orbits="three.h5").observe(signal, dt), kerrgrid.Lisa().observe(signal, dt))
    print("mismatch:", found)
    assert np.isfinite(found) and found < 1e-7


def main(page, lisaorbits_3):
    warnings.simplefilter("error", kerrgrid.AccuracyWarning)
    names, left_out = {}, []
    for heading, code in examples(page).items():
        print("==", heading, flush=True)
        if heading in FRAGILE and crashes(FRAGILE[heading]):
            left_out.append(heading)
        elif heading == POOL:
            pool(code, names["likelihood"], names["source"], names["snr"])
        else:
            exec(compile(code, heading, "exec"), names)
    print("== a file of lisaorbits 3")
    equatorial_axes(lisaorbits_3, names["signal"], names["dt"], names["mismatch"])
    print("not run, as their wheels crash on this processor:", ", ".join(left_out) or "none")


if __name__ == "__main__":
    main(*sys.argv[1:])
