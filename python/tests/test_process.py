"""What a whole Python process sees: Java's start and end, signals, and workers."""

import functools
import multiprocessing
import os
import signal
import subprocess
import sys
import textwrap
import threading
import time
import xml.etree.ElementTree
from pathlib import Path

import numpy as np
import pytest

import kerrgrid

#: Nothing here is timed: this only ends a test that hangs.
PATIENCE = 600


def run(script, **environment):
    command = [sys.executable, "-c", textwrap.dedent(script)]
    return subprocess.run(command, env={**os.environ, **environment}, capture_output=True, text=True, timeout=PATIENCE)


def test_java_comes_and_goes_unnoticed(grid):
    result = run(
        f"""
        import locale, os, signal, sys, threading, kerrgrid
        state = lambda: (locale.setlocale(locale.LC_ALL), dict(os.environ))
        before = state()
        first = threading.Thread(target=kerrgrid.Grid({ascii(grid.path)}).sample, args=(0.5, 150, 0, 1))
        first.start()
        first.join()
        assert state() == before
        unfinished = kerrgrid.Grid({ascii(grid.path)}).batches("points", rows=1)
        next(unfinished)
        assert kerrgrid._jvm.java("point.Kernel").vectorised()
        signal.signal(signal.SIGTERM, lambda *_: print("own handler"))
        os.kill(os.getpid(), signal.SIGTERM)
        if os.fork() == 0:
            sys.exit()
        print(os.wait()[1])
        """,
        LC_ALL="C",
        PYTHONWARNINGS="ignore::DeprecationWarning",
    )
    assert (result.stdout, result.stderr, result.returncode) == ("own handler\n0\n", "", 0)


def test_a_missing_or_old_java_is_named(tmp_path):
    (tmp_path / "release").write_text('JAVA_VERSION="1.8.0_402"\n')
    result = run(
        f"""
        import os, kerrgrid
        for home in "", "{tmp_path}/nothing", "{tmp_path}":
            os.environ.update(JAVA_HOME=home, PATH="{tmp_path}")
            try:
                kerrgrid.orbit(0, 10, 0, 1)
            except kerrgrid.JavaUnavailableError as error:
                print(error)
        """
    )
    none, wrong, old = result.stdout.splitlines()
    assert "no `java` on PATH; install Java 17" in none
    assert "nothing holds none" in wrong
    assert "version 8, which is too old" in old


def test_a_java_that_cannot_start_says_why():
    result = run("import kerrgrid; kerrgrid.orbit(0, 10, 0, 1)", KERRGRID_JAVA_OPTS="-Xmx8")
    assert "JavaUnavailableError" in result.stderr and "Too small maximum heap" in result.stderr


@pytest.mark.skipif(sys.platform != "linux", reason="the signals are Linux's")
def test_a_sampler_s_process_keeps_its_signals_and_its_size():
    result = run(
        """
        import ctypes, gc, os, signal, threading, kerrgrid
        from kerrgrid._jvm import jdk

        def refuse():
            try:
                kerrgrid.separatrix(2, 0, 1)
            except ValueError:
                pass

        def sizes():
            gc.collect()
            return len(gc.get_objects()), jdk("lang.Thread").getAllStackTraces().size()

        signal.signal(signal.SIGUSR2, lambda *_: print("warned"))
        refuse()
        os.kill(os.getpid(), signal.SIGUSR2)
        getenv = ctypes.CDLL(None).getenv
        getenv.restype = ctypes.c_char_p
        assert getenv(b"UCX_ERROR_SIGNALS") == b""

        objects, threads = sizes()
        for _ in range(200):
            thread = threading.Thread(target=refuse)
            thread.start()
            thread.join()
        # An object or two of each refusal wait for Java to collect its garbage. A trace would keep over 30 for ever.
        assert sizes()[0] < objects + 3 * 200 and sizes()[1] < threads + 5
        assert jdk("lang.Runtime").getRuntime().totalMemory() < 128 << 20
        """
    )
    assert (result.stdout, result.stderr, result.returncode) == ("warned\n", "", 0)


def busy_in_the_kernels():
    frames = (frame for trace in kerrgrid._jvm.jdk("lang.Thread").getAllStackTraces().values() for frame in trace)
    return any("org.kerrgrid.internal.spectrum" in str(frame) for frame in frames)


def wait_until(condition):
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


def test_ctrl_c_ends_a_long_solve_and_leaves_java_usable():
    def press():
        wait_until(busy_in_the_kernels)
        os.kill(os.getpid(), signal.SIGINT)

    assert kerrgrid.separatrix(0, 0, 1) == pytest.approx(6)
    # A job in the background of a shell starts with the signal ignored.
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Thread(target=press, daemon=True).start()
    with pytest.raises(KeyboardInterrupt):
        kerrgrid.point(0.9, np.linspace(6, 7, 1000), 0.5, 0.5)
    signal.signal(signal.SIGINT, previous)
    wait_until(lambda: not busy_in_the_kernels())
    assert kerrgrid.point(0, 1000, 0, 1, products="fluxes")["status"] == "ok"


@pytest.fixture
def call(grid, circular):
    return functools.partial(kerrgrid.EmriWaveform(grid), *circular.values(), T=0.001, dt=100)


def test_a_spawned_worker_takes_a_generator(call):
    here = call()
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        np.testing.assert_array_equal(pool.apply_async(call).get(PATIENCE), here)


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_a_forked_worker_is_told_what_to_do(call):
    with multiprocessing.get_context("fork").Pool(1) as pool:
        with pytest.raises(kerrgrid.JavaUnavailableError, match='get_context."spawn"'):
            pool.apply_async(call).get(PATIENCE)


def test_the_version_is_that_of_the_jars():
    pom = xml.etree.ElementTree.parse(Path(__file__).parents[2] / "pom.xml")
    assert kerrgrid.__version__ == pom.findtext("{*}version")
