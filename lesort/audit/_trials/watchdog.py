"""Stops a sorter that runs on without comparing, from a thread that watches its count."""

import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager

# Idle looks are counted, rather than time, so that a suspended process is not blamed.
_LOOKS = 10
_watch = threading.local()  # Its `sorts` are those under way, while this thread is watched.
_Sort = tuple[Callable[[], int], float]  # Its count so far, and how long that may stand still.


class Stuck(BaseException):
    """Raised inside the sorter. No Exception, so that its handlers let it through."""


@contextmanager
def watching(seconds: float) -> Iterator[list[_Sort]]:
    """Raise Stuck while the list's last sort stands still. Nested uses share the costly thread."""
    if not seconds or hasattr(_watch, "sorts"):
        yield getattr(_watch, "sorts", [])
        return
    ended, worker, pause = threading.Event(), threading.get_ident(), seconds / _LOOKS
    sorts: list[_Sort] = []
    # A signal also ends a sleep or a wait, but only the main thread can take one.
    by_signal = sys.platform != "win32" and threading.current_thread() is threading.main_thread()
    interrupt = (lambda to: signal.pthread_kill(to, signal.SIGURG)) if by_signal else _raise_in

    def on_signal(*_: object) -> None:
        if sorts:
            raise Stuck

    def watch() -> None:
        seen, idle = None, 0
        while not ended.wait(min(pause, threading.TIMEOUT_MAX)):
            now = [(count, count(), allowed) for count, allowed in sorts[-1:]]
            seen, idle = now, idle + 1 if now == seen else 0
            if now and idle * pause >= now[0][2]:
                interrupt(worker)

    watcher = threading.Thread(target=watch, name="lesort audit watchdog", daemon=True)
    previous = signal.signal(signal.SIGURG, on_signal) if by_signal else None
    try:
        _watch.sorts = sorts
        watcher.start()
        yield sorts
    finally:
        del sorts[:], _watch.sorts
        try:
            ended.set()
            watcher.join()
        finally:
            if by_signal:
                signal.signal(signal.SIGURG, previous or signal.SIG_DFL)


def _raise_in(thread: int) -> None:
    import ctypes  # Not every Python has it, and only a stuck sorter needs it.

    ctypes.pythonapi.PyThreadState_SetAsyncExc(ctypes.c_ulong(thread), ctypes.py_object(Stuck))
