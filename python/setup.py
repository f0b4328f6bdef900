"""Puts the jars into the wheel, after building them with Maven if the checkout has changed."""

import shutil
import subprocess
import zipfile
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py

ROOT = Path(__file__).resolve().parent.parent
LIBRARY = ROOT / "cli/target/kerrgrid-evolver.jar"
SPARK_JOB = ROOT / "pipeline/target/spark/kerrgrid-spark.jar"


class BuildWithJars(build_py):
    def run(self):
        target = Path(self.build_lib, "kerrgrid")
        shutil.rmtree(target, ignore_errors=True)
        super().run()
        if not (ROOT / "pom.xml").is_file():
            raise SystemExit("kerrgrid: the jars are built from a whole checkout; use scripts/build-wheel in one")
        # The launcher builds when it must, and says what is missing when it cannot.
        if subprocess.run(["bash", ROOT / "scripts/kerrgrid", "--version"]).returncode != 0:
            raise SystemExit("kerrgrid: the jars could not be built; that needs JDK 17 or later and Maven")
        if not self.editable_mode:
            (target / "java").mkdir()
            write_jars(target / "java")
            for file in ("conf/jit.json", "conf/kernels.options", "LICENSE"):
                shutil.copy(ROOT / file, target / "java")


def write_jars(folder):
    """The library and the job for spark-submit have most of their classes in common, and those are stored once."""
    with zipfile.ZipFile(LIBRARY) as library, zipfile.ZipFile(SPARK_JOB) as job:
        both = set(library.namelist()) & set(job.namelist())
        common = {name for name in both if name.endswith(".class") and library.read(name) == job.read(name)}
        copy_entries(library, lambda name: name in common, folder / "common.jar")
        copy_entries(library, lambda name: name not in common, folder / "library.jar")
        copy_entries(job, lambda name: name not in common, folder / "spark.jar")


def copy_entries(jar, wanted, path):
    with zipfile.ZipFile(path, "w") as copy:
        for entry in jar.infolist():
            if wanted(entry.filename):
                copy.writestr(zipfile.ZipInfo(entry.filename), jar.read(entry), zipfile.ZIP_DEFLATED)


setup(cmdclass={"build_py": BuildWithJars})
