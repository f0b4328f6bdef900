"""Where Java and kerrgrid's own files are. Nothing here starts Java."""

import os
import re
import shutil
import subprocess
from pathlib import Path

import jpype

from ._errors import JavaUnavailableError

OLDEST_JAVA = 17

#: The jars and the settings of Java that a wheel carries.
BUNDLED = Path(__file__).parent / "java"

_REMEDY = (
    f"install Java {OLDEST_JAVA} or later (for example with `apt install default-jre-headless` or"
    " `conda install openjdk`), or set JAVA_HOME to it"
)
_LIBRARIES = ("lib/server/libjvm.so", "lib/server/libjvm.dylib", "bin/server/jvm.dll")


def java_library() -> Path:
    """The virtual machine of JAVA_HOME, or else of the `java` on PATH, as the launcher chooses it."""
    home = _java_home()
    release = home / "release"
    found = release.is_file() and re.search(r'^JAVA_VERSION="(?:1\.)?(\d+)', release.read_text(errors="replace"), re.M)
    if found and int(found[1]) < OLDEST_JAVA:
        raise JavaUnavailableError(f"the Java in {home} is version {found[1]}, which is too old; {_REMEDY}")
    for name in _LIBRARIES:
        if (home / name).is_file():
            return home / name
    raise JavaUnavailableError(f"kerrgrid needs Java, and {home} holds none; {_REMEDY}")


def _java_home() -> Path:
    if os.environ.get("JAVA_HOME"):
        return Path(os.environ["JAVA_HOME"])
    command = shutil.which("java")
    if command is None:
        raise JavaUnavailableError(f"kerrgrid needs Java, and there is no `java` on PATH; {_REMEDY}")
    home = Path(command).resolve().parent.parent
    if (home / "release").is_file():
        return home
    # This `java` only starts another, as on macOS and under version managers, so ask that one where it lives.
    answer = subprocess.run([command, "-XshowSettings:properties", "-version"], capture_output=True, text=True)
    found = re.search(r"java\.home = (.+)", answer.stderr)
    return Path(found[1]) if found else home


def kerrgrid_home() -> Path | None:
    """The unpacked archive or the checkout: KERRGRID_HOME, or else the checkout that this package is run from."""
    if os.environ.get("KERRGRID_HOME"):
        return Path(os.environ["KERRGRID_HOME"])
    checkout = Path(__file__).resolve().parent.parent.parent.parent
    return checkout if (checkout / "python/src/kerrgrid").is_dir() else None


def class_path() -> list[Path]:
    if BUNDLED.is_dir():
        return [BUNDLED / "library.jar", BUNDLED / "common.jar"]
    home = _home_of_jars()
    jars = sorted(home.glob("lib/*.jar")) or sorted(home.glob("cli/target/lib/*.jar"))
    if not jars:
        raise JavaUnavailableError(f"{home} holds no jars; run `mvn package` there, or install the wheel")
    return jars


def jpype_support() -> list[Path]:
    """JPype looks for its own jar beside its package. Debian's keeps it elsewhere, and needs it on the class path."""
    beside, debian = Path(jpype.__file__).parent.parent / "org.jpype.jar", Path("/usr/share/java/org.jpype.jar")
    return [debian] if debian.is_file() and not beside.is_file() else []


def conf_directory() -> Path:
    return BUNDLED if BUNDLED.is_dir() else _home_of_jars() / "conf"


def _home_of_jars() -> Path:
    home = kerrgrid_home()
    if home is None:
        raise JavaUnavailableError("this copy of kerrgrid has no jars; install the wheel from scripts/build-wheel")
    return home
