"""What the tests share: a stored grid of wide circular orbits, and one generic source that is solved directly."""

import json
import os
import shutil
import subprocess
from pathlib import Path

import pytest

import kerrgrid

CHECKOUT = Path(__file__).resolve().parents[2]

#: Three points at a = 0.5, from p = 100 to 200.
STORED = CHECKOUT / "schemas/src/test/resources/format-1"

NAMES = "m1 m2 a p0 e0 x0 dist qS phiS qK phiK Phi_phi0 Phi_theta0 Phi_r0".split()


@pytest.fixture(scope="session")
def home(tmp_path_factory):
    """The built checkout laid out as an archive, so that its launcher does not start Maven inside Maven."""
    if "KERRGRID_HOME" in os.environ:
        return Path(os.environ["KERRGRID_HOME"])
    folder = tmp_path_factory.mktemp("home")
    shutil.copytree(CHECKOUT / "scripts", folder / "scripts")
    for name, target in dict(lib="cli/target/lib", spark="pipeline/target/spark", conf="conf").items():
        (folder / name).symlink_to(CHECKOUT / target)
    return folder


@pytest.fixture(scope="session")
def grid(tmp_path_factory):
    return kerrgrid.Grid(shutil.copytree(STORED, tmp_path_factory.mktemp("grid") / "my grid é"))


@pytest.fixture(scope="session")
def generator():
    return kerrgrid.EmriWaveform()


@pytest.fixture(scope="session")
def command(home):
    """Runs a command of the launcher, and returns the JSON that it prints."""

    def run(*words):
        line = [home / "scripts/kerrgrid", *map(str, words), "--json"]
        return json.loads(subprocess.run(line, check=True, stdout=subprocess.PIPE).stdout)

    return run


@pytest.fixture
def source():
    """An eccentric and inclined source. Its orbit is wide, and so needs few modes."""
    return dict(zip(NAMES, (1e6, 10, 0.5, 30.5, 0.04, 0.98, 1.5, 0.8, 1.0, 0.6, 2.0, 0.1, 0.2, 0.3)))


@pytest.fixture
def circular():
    """A source inside the grid."""
    return dict(zip(NAMES, (1e5, 1, 0.5, 150, 0, 1, 1.5, 0.8, 1.0, 0.6, 2.0, 0.1, 0.2, 0.3)))
