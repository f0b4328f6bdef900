"""The Java virtual machine of this process, which starts at the first call that needs it."""

import contextlib
import functools
import gc
import locale
import os
import signal
import subprocess
import sys
import threading
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import jpype
import jpype.config

from . import _installation
from ._errors import JavaUnavailableError

_FORKED = (
    "this process was forked after Java had started, and Java does not survive a fork; start the workers with"
    ' multiprocessing.get_context("spawn"), or before the first call of kerrgrid'
)

_PROPERTIES = {"slf4j.internal.verbosity": "ERROR", "kerrgrid.untracedRefusals": "true"}

_lock = threading.Lock()
_ready = False

#: Why Java can never run in this process.
_lost: str | None = None


@functools.cache
def java(name: str) -> Any:
    """A class of the library, by its name below org.kerrgrid."""
    return jpype.JClass("org.kerrgrid." + name)


@functools.cache
def jdk(name: str) -> Any:
    """A class of the platform, by its name below java."""
    return jpype.JClass("java." + name)


def require_alive() -> None:
    if _lost is not None:
        raise JavaUnavailableError(_lost)


def start() -> None:
    """Starts Java, or adds the jars to one that another package has started."""
    global _ready
    if _ready:
        return
    with _lock:
        require_alive()
        if _ready:
            return
        # UCX, which MPI loads, would take over the signals that Java uses in its normal work, and abort at the first.
        if "UCX_ERROR_SIGNALS" not in os.environ:
            os.putenv("UCX_ERROR_SIGNALS", "")
        if jpype.isJVMStarted():
            _join()
        else:
            _launch()
        _ready = True


def _join() -> None:
    version = str(jdk("lang.System").getProperty("java.specification.version"))
    if int(version.removeprefix("1.")) < _installation.OLDEST_JAVA:
        raise JavaUnavailableError(
            f"another package has started Java {version}, which is too old; set JAVA_HOME to a newer one"
        )
    for name, value in _PROPERTIES.items():
        jdk("lang.System").setProperty(name, value)
    for jar in _installation.class_path():
        jpype.addClassPath(jar)


def _launch() -> None:
    global _lost
    library = _installation.java_library()
    jars = [str(jar) for jar in _installation.class_path() + _installation.jpype_support()]
    jars += filter(None, jpype.getClassPath(False).split(os.pathsep))
    flags = _flags()
    _try_out(library, flags)
    try:
        with _utf8_locale(), _spare_signal():
            # With `interrupt`, JPype installs no handler of its own for Ctrl-C.
            jpype.startJVM(str(library), *flags, classpath=jars, convertStrings=False, interrupt=True)
    except (OSError, RuntimeError, SystemError) as failure:
        jpype.config.onexit = False
        _lost = f"the Java in {library} did not start ({str(failure).strip()}); check JAVA_HOME and KERRGRID_JAVA_OPTS"
        raise JavaUnavailableError(_lost) from None
    # Java would wait at exit for the thread that started it. The next call attaches this one again, as a daemon.
    jdk("lang.Thread").detach()


def _try_out(library: Path, flags: list[str]) -> None:
    """A Java that cannot start ends the whole process, without a word. So it is first started in another."""
    launcher = library.parents[2] / "bin" / ("java.exe" if sys.platform == "win32" else "java")
    if not launcher.is_file():
        return
    command = [str(launcher), *flags, "-XX:+UnlockDiagnosticVMOptions", "-XX:+DisplayVMOutput"]
    command += [f"-XX:ErrorFile={os.devnull}", "-XX:-CreateCoredumpOnCrash", "-version"]
    remedy = "check JAVA_HOME and KERRGRID_JAVA_OPTS"
    if (room := _address_space_left()) is not None:
        command = ["/bin/sh", "-c", f'ulimit -v {room // 1024} && exec "$@"', "sh", *command]
        remedy += f"; `ulimit -v` leaves it {room >> 20} MB, so raise that, or give a smaller -Xmx there"
    trial = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, text=True, errors="replace")
    if trial.returncode != 0:
        lines = (line.strip("# ") for line in (trial.stdout + trial.stderr).splitlines())
        said = [line for line in lines if line and not line.startswith("CompileCommand") and "directives" not in line]
        raise JavaUnavailableError(f"{launcher} did not start ({'; '.join(said[:4])}); {remedy}")


def _address_space_left() -> int | None:
    """The bytes that Java would have in this process, if there is a limit."""
    if sys.platform != "linux":
        return None
    import resource

    limit, _ = resource.getrlimit(resource.RLIMIT_AS)
    if limit == resource.RLIM_INFINITY:
        return None
    return max(0, limit - int(Path("/proc/self/statm").read_text().split()[0]) * resource.getpagesize())


@contextlib.contextmanager
def _spare_signal() -> Iterator[None]:
    """Java suspends its threads with SIGUSR2, and crashes on one from outside, such as SLURM's warning."""
    ours = sys.platform == "linux" and "_JAVA_SR_SIGNUM" not in os.environ
    if ours:
        os.environ["_JAVA_SR_SIGNUM"] = str(signal.SIGRTMAX - 3)
    try:
        yield
    finally:
        if ours:
            del os.environ["_JAVA_SR_SIGNUM"]


def _flags() -> list[str]:
    """Mostly those of scripts/kerrgrid, for which docs/performance.md gives the reasons.

    -Xrs leaves the signals to Python. Java would then open a socket for debuggers at once, unless that is disabled.
    JPype would ask for a full collection of garbage every few waveforms. By default the heap would grow with the
    machine's memory and not with the need, which one process for each core cannot afford.
    """
    conf = _installation.conf_directory()
    flags = [
        "-Xrs",
        "-XX:+DisableAttachMechanism",
        "-XX:+DisableExplicitGC",
        "-XX:InitialRAMPercentage=0",
        "-XX:GCTimeRatio=3",
        "-XX:-UsePerfData",
        "-Xlog:disable",
        "-Xlog:all=warning,cds*=off:stderr",
        "--enable-native-access=ALL-UNNAMED",
        "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED",
        *(line for line in (conf / "kernels.options").read_text("utf-8").splitlines() if line.startswith("-")),
        f"-XX:CompilerDirectivesFile={conf / 'jit.json'}",
        "-Duser.language=en",
        "-Duser.country=US",
        *(f"-D{name}={value}" for name, value in _PROPERTIES.items()),
    ]
    if _mentions("/proc/cpuinfo", " avx512f "):
        flags.append("-XX:UseAVX=3")
    if _mentions("/sys/kernel/mm/transparent_hugepage/enabled", "[madvise]"):
        flags.append("-XX:+UseTransparentHugePages")
    return flags + os.environ.get("KERRGRID_JAVA_OPTS", "").split()


def _mentions(file: str, text: str) -> bool:
    try:
        return text in Path(file).read_text()
    except OSError:
        return False


@contextlib.contextmanager
def _utf8_locale() -> Iterator[None]:
    """Java takes its encoding of file names from the environment, and sets the whole process's locale as it does."""
    before = locale.setlocale(locale.LC_ALL)
    variable = os.environ.get("LC_ALL")
    if sys.platform == "linux" and sys.getfilesystemencoding() == "utf-8":
        os.environ["LC_ALL"] = "C.UTF-8"
    try:
        yield
    finally:
        if variable is None:
            os.environ.pop("LC_ALL", None)
        else:
            os.environ["LC_ALL"] = variable
        locale.setlocale(locale.LC_ALL, before)


def _after_fork() -> None:
    """The child has Java's memory but none of its threads, so anything that waits for them would hang."""
    global _lost
    if jpype.isJVMStarted() or _lock.locked():
        _lost = _FORKED
        jpype.config.onexit = False
        # JPype follows Python's collections of garbage with Java's.
        gc.callbacks[:] = [call for call in gc.callbacks if getattr(call, "__module__", None) != "_jpype"]


if sys.platform != "win32":
    os.register_at_fork(after_in_child=_after_fork)
