"""Building and packing a grid. Spark is too large for the wheel, so it runs in a process of its own."""

import collections
import json
import os
import shutil
import subprocess
import sys
import warnings
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from . import _installation, _values
from ._errors import AccuracyWarning, ComputationError
from ._grid import Grid
from ._values import PathLike

_BAD_INPUT, _INCOMPLETE = 2, 3
_PREFIX = "kerrgrid: "
_HOME = "give the directory of an unpacked kerrgrid archive or of a checkout"

#: The lines of a failed build's messages that its exception may repeat.
_LAST_LINES = 20


def build(
    conf: PathLike,
    out: PathLike,
    *,
    home: PathLike | None = None,
    spark_home: PathLike | None = None,
    master: str | None = None,
    max_minutes: float | None = None,
    spark_options: Sequence[str] = (),
    progress: bool = True,
) -> dict[str, Any]:
    """Builds or refreshes the grid of the file `conf` in the directory `out`, and returns the command's summary.

    It needs Spark from one of two places. `home` is an unpacked kerrgrid archive or a checkout, and `spark_home` is an
    installation of Spark 4. Without either it looks at KERRGRID_HOME, then SPARK_HOME, then for spark-submit on PATH.
    `spark_options` are further arguments of spark-submit. `progress` copies the build's messages to standard error.

    Finished points are kept, so a build that was interrupted or ran out of minutes goes on at the next call.
    """
    address = _values.address(out)
    arguments = [_values.absolute(conf), f"--out={address}"]
    if max_minutes is not None:
        arguments.append(f"--max-minutes={_values.real('max_minutes', max_minutes)!r}")
    if isinstance(spark_options, str):
        raise ValueError(f"spark_options = {spark_options!r} is one string; give a list with one item for each word")
    summary, status = _run(_command(home, spark_home, master, list(spark_options)) + arguments, progress)
    if status == _INCOMPLETE:
        counts = ", ".join(f"{summary[key]} {key}" for key in ("remaining", "failed", "inaccurate"))
        warnings.warn(f"the grid in {address} is not finished: {counts}", AccuracyWarning, stacklevel=2)
    return summary


def pack(
    grid: Grid | PathLike,
    out: PathLike,
    *,
    home: PathLike | None = None,
    master: str | None = None,
    progress: bool = True,
) -> dict[str, Any]:
    """Compresses a grid into the one file `out`, which Grid opens, and returns the command's summary.

    It needs the Spark of `home` or KERRGRID_HOME. The keywords are those of `build`.
    """
    home = home or _installation.kerrgrid_home()
    if home is None:
        raise ValueError(f"packing needs Spark, which the wheel does not hold; as home= or KERRGRID_HOME, {_HOME}")
    stored = [grid.path, f"--snapshot={grid._identity[0]}"] if isinstance(grid, Grid) else [_values.address(grid)]
    masters = [] if master is None else ["--master", master]
    launcher = _program(home, "scripts/kerrgrid", _HOME)
    return _run([launcher, "pack", "--json", *stored, f"--out={_values.absolute(out)}", *masters], progress)[0]


def _command(home: PathLike | None, spark_home: PathLike | None, master: str | None, options: list[str]) -> list[str]:
    if home is not None and spark_home is not None:
        raise ValueError("home and spark_home both say where Spark is; give one")
    if home is None and spark_home is None:
        home, spark_home = _installation.kerrgrid_home(), os.environ.get("SPARK_HOME") or None
    masters = [] if master is None else ["--master", master]
    if home is not None:
        if options:
            return [_program(home, "scripts/submit", _HOME), *masters, *options, "--"]
        return [_program(home, "scripts/kerrgrid", _HOME), "build", "--json", *masters]
    if spark_home is not None:
        submit: str | None = _program(spark_home, "bin/spark-submit", "give the directory where Spark 4 is installed")
    else:
        submit = shutil.which("spark-submit")
    if submit is None:
        raise ValueError(
            "building a grid needs Spark, which the wheel does not hold; give home= or KERRGRID_HOME for an unpacked"
            " kerrgrid archive, or spark_home= or SPARK_HOME for an installation of Spark 4"
        )
    return [submit, *masters, *_with_common_jar(options), *_job()]


def _program(directory: PathLike, name: str, remedy: str) -> str:
    path = os.path.join(_values.absolute(directory), name)
    if not os.path.isfile(path):
        raise ValueError(f"{os.fspath(directory)} holds no {name}; {remedy}")
    return path


def _with_common_jar(options: list[str]) -> list[str]:
    """spark-submit heeds only the last --jars, so the user's are put in one list with the wheel's."""
    jars, others = [(_installation.BUNDLED / "common.jar").as_uri()], []
    words = iter(options)
    for word in words:
        name, equals, value = word.partition("=")
        if name == "--jars":
            jars.append(value if equals else next(words, ""))
        else:
            others.append(word)
    return [*others, "--jars", ",".join(jars)]


def _job() -> list[str]:
    jar: Path = _installation.BUNDLED / "spark.jar"
    if not jar.is_file():
        raise ValueError("this copy of kerrgrid has no jar for spark-submit; install the wheel, or give home=")
    return [jar.as_uri()]


def _run(command: list[str], progress: bool) -> tuple[dict[str, Any], int]:
    """The summary and the exit status. The two streams are read as one: the summary is the only JSON in them."""
    summary = None
    messages: collections.deque[str] = collections.deque(maxlen=_LAST_LINES)
    refusal = None
    pipe, merged, nothing = subprocess.PIPE, subprocess.STDOUT, subprocess.DEVNULL
    with subprocess.Popen(
        command, stdin=nothing, stdout=pipe, stderr=merged, encoding="utf-8", errors="replace"
    ) as process:
        try:
            for line in process.stdout or ():
                if line.startswith(('{"directory"', '{"file"')):
                    summary = json.loads(line)
                elif "Using incubator modules" not in line:
                    messages.append(line)
                    refusal = line.removeprefix(_PREFIX).strip() if line.startswith(_PREFIX) else refusal
                    if progress:
                        sys.stderr.write(line)
        except BaseException:
            process.terminate()
            raise
    if summary is not None and process.returncode in (0, _INCOMPLETE):
        return summary, process.returncode
    reason = refusal or "".join(messages).strip()
    if process.returncode == _BAD_INPUT:
        raise ValueError(reason)
    raise ComputationError(f"the command ended with status {process.returncode}: {reason}")
