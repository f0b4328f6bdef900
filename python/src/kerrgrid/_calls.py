"""How a call enters Java: it can be interrupted, and its failures and warnings come back as Python's own.

Python acts on Ctrl-C only in its main thread, and only between two of its own instructions. So the main thread never
enters Java. It hands the call to a helper thread and waits, and on Ctrl-C it interrupts that thread.
"""

import functools
import os
import queue
import threading
import warnings
from collections.abc import Callable
from concurrent.futures import Future, wait
from typing import Any, ParamSpec, TypeVar

import jpype

from . import _jvm
from ._errors import AccuracyWarning, ComputationError, OutsideGridError
from ._jvm import java, jdk

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")

#: How often the main thread wakes, in case another thread has received the signal.
_POLL_SECONDS = 0.1

#: How long an interrupted call may take to stop before it is left to do so in the background.
_GRACE_SECONDS = 1.0

#: Its attribute `notes` holds the warnings of the call that this thread is running.
_current = threading.local()


def in_java(function: Callable[_Arguments, _Result]) -> Callable[_Arguments, _Result]:
    """Marks a function that uses the library. Such functions may call each other."""

    @functools.wraps(function)
    def call(*args: _Arguments.args, **kwargs: _Arguments.kwargs) -> _Result:
        if getattr(_current, "notes", None) is not None:
            return function(*args, **kwargs)
        _jvm.require_alive()
        notes: list[str] = []
        work = functools.partial(_translated, lambda: function(*args, **kwargs), notes)
        run = _on_helper if threading.current_thread() is threading.main_thread() else _attached
        result: _Result = run(work)
        for text in notes:
            warnings.warn(text, AccuracyWarning, stacklevel=2)
        return result

    return call


def warn(text: str) -> None:
    """Gives an AccuracyWarning at the user's line, once the present call has returned."""
    _current.notes.append(text)


@functools.cache
def java_warnings() -> Any:
    """`warn` for the evolver to call."""
    return jpype.JProxy(jdk("util.function.Consumer"), dict={"accept": lambda text: warn(_with_keywords(text))})


def _with_keywords(message: Any) -> str:
    return str(java("cli.PythonBridge").withKeywords(message))


def stop_if_interrupted() -> None:
    """For loops that are written in Python."""
    if jdk("lang.Thread").currentThread().isInterrupted():
        raise KeyboardInterrupt


def _attached(work: Callable[[], Any]) -> Any:
    """Leaves the thread as it found it. JPype attaches a thread to Java by itself, but 1.4 never detaches one."""
    _jvm.start()
    was_attached = jdk("lang.Thread").isAttached()
    try:
        return work()
    finally:
        if not was_attached:
            jdk("lang.Thread").detach()


def _translated(work: Callable[[], _Result], notes: list[str]) -> _Result:
    _jvm.start()
    _current.notes = notes
    try:
        return work()
    except jpype.JException as thrown:
        failure = _python_error(thrown)
    finally:
        _current.notes = None
    # Raised out here, it has no Java exception as its context, and so no Java trace.
    raise failure


def _python_error(thrown: Any) -> Exception:
    message = str(thrown.getMessage())
    if isinstance(thrown, java("evolver.OutsideGridException")):
        return OutsideGridError(_with_keywords(message))
    if isinstance(thrown, (java("BadInputException"), jdk("nio.file.InvalidPathException"))):
        return ValueError(_with_keywords(message))
    if isinstance(thrown, java("KernelException")):
        return ComputationError(message)
    if isinstance(thrown, (jdk("io.IOException"), jdk("io.UncheckedIOException"))):
        return OSError(str(java("schemas.store.internal.Failures").describe(thrown)))
    if isinstance(thrown, jdk("lang.OutOfMemoryError")):
        return MemoryError("Java is out of memory; allow more with, say, KERRGRID_JAVA_OPTS=-Xmx8g")
    return RuntimeError(f"internal error; please report it with the call and this trace\n{thrown.stacktrace()}")


class _Helper:
    """The thread that enters Java for the main thread."""

    def __init__(self) -> None:
        self._requests: queue.SimpleQueue[tuple[Callable[[], Any], Future[Any]] | None] = queue.SimpleQueue()
        self._java_thread: Any = None
        threading.Thread(target=self._serve, name="kerrgrid", daemon=True).start()

    def submit(self, work: Callable[[], Any], outcome: "Future[Any]") -> None:
        self._requests.put((work, outcome))

    def retire(self) -> None:
        """Interrupts the present call, and ends the thread after it."""
        self._requests.put(None)
        if self._java_thread is not None:
            self._java_thread.interrupt()

    def _serve(self) -> None:
        while (request := self._requests.get()) is not None:
            self._run(*request)
            del request
        if self._java_thread is not None:
            jdk("lang.Thread").detach()

    def _run(self, work: Callable[[], Any], outcome: "Future[Any]") -> None:
        try:
            if self._java_thread is None:
                _jvm.start()
                self._java_thread = jdk("lang.Thread").currentThread()
            if outcome.set_running_or_notify_cancel():
                outcome.set_result(work())
        except BaseException as failure:
            if not outcome.cancelled():
                outcome.set_exception(failure)


#: The helper that waits for work, by the id of the process: a forked child has none of its parent's threads.
_idle: dict[int, _Helper] = {}


def _on_helper(work: Callable[[], Any]) -> Any:
    helper = _idle.pop(os.getpid(), None) or _Helper()
    outcome: Future[Any] = Future()
    try:
        helper.submit(work, outcome)
        while not outcome.done():
            wait([outcome], _POLL_SECONDS)
    except BaseException:
        outcome.cancel()
        helper.retire()
        wait([outcome], _GRACE_SECONDS)
        raise
    _idle[os.getpid()] = helper
    return outcome.result()
