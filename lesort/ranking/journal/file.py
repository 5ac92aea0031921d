"""A journal's file: one process at a time holds it, and follows its path if it is replaced."""

from __future__ import annotations

import os
import stat
import sys
import threading
import weakref
from collections.abc import Sequence
from io import FileIO

from lesort.ranking.errors import JournalError
from lesort.ranking.journal import format
from lesort.ranking.journal.format import Answer, Answers, Header, Names

Entry = tuple[Names, Answer | None]

_HELD: weakref.WeakSet[HeldFile] = weakref.WeakSet()
_guard = threading.RLock()


def hold(path: str, shown: str) -> HeldFile:
    """One for each file in a process, however many rankings use it. The last to go unlocks it."""
    with _guard:
        held = next((each for each in _HELD if each.is_at(path)), None) or HeldFile(path, shown)
        _HELD.add(held)
        return held


class HeldFile:
    """`header` and `answers` are what it holds. `readings` counts how often it has been read."""

    def __init__(self, path: str, shown: str) -> None:
        self._path, self._shown = path, shown
        self.header: Header | None = None
        self.answers: Answers = {}
        self.readings = 0
        self._file: FileIO | None = None
        self._stamp: tuple[int, ...] = ()  # How the file stood when it was last read or written.

    def is_at(self, path: str) -> bool:
        if os.path.realpath(path) == os.path.realpath(self._path):
            return True
        return _stamp(path)[:2] == self._stamp[:2] != ()

    def keep_up(self) -> None:
        """Read it afresh if something else has deleted, replaced or written it."""
        with _guard:
            stamp = _stamp(self._path)
            if self._file is not None and stamp == self._stamp != ():
                return
            if self._file is None or stamp[:2] != _stamp(self._file.fileno())[:2]:
                self._open()
            assert self._file is not None
            stamp = _stamp(self._file.fileno())
            self._file.seek(0)
            format.check_opening(start := self._file.read(4096), self._shown)
            content = start + self._file.readall()
            self.header, self.answers, self._end, self._prefix = format.parse(content, self._shown)
            self._stamp, self.readings = stamp, self.readings + 1

    def append(self, header: Header, entries: Sequence[Entry]) -> None:
        """A new file gets the header. If this fails, `keep_up` finds how far it came."""
        with _guard:
            file, self._stamp = self._file, ()
            assert file is not None
            if os.fstat(file.fileno()).st_size != self._end:
                file.truncate(self._end)  # A torn line.
            if self._end == 0:
                self.header, self._prefix = header, header.line()
            data = left = self._prefix + b"".join(format.line_for(*entry) for entry in entries)
            while left:
                left = left[file.write(left) :]
            for entry in entries:
                format.note(self.answers, *entry)
            self._end, self._prefix, self._stamp = self._end + len(data), b"", _stamp(file.fileno())

    def let_go(self) -> None:
        if self._file is not None:
            self._file = None
            self._release()

    def _open(self) -> None:
        self.let_go()
        if os.path.exists(self._path) and not stat.S_ISREG(os.stat(self._path).st_mode):
            raise JournalError(self._shown, "is not a regular file")
        file = FileIO(self._path, "a+")
        try:
            _lock(file)
        except (BlockingIOError, PermissionError):
            file.close()
            raise JournalError(self._shown, "is in use by another process") from None
        self._file, self._release = file, weakref.finalize(self, _unlock, file, os.getpid())


def _stamp(file: str | int) -> tuple[int, ...]:
    try:
        status = os.stat(file)
    except FileNotFoundError:
        return ()
    return status.st_dev, status.st_ino, status.st_size, status.st_mtime_ns


if sys.platform == "win32":
    import msvcrt

    def _lock(file: FileIO) -> None:
        file.seek(0)
        msvcrt.locking(file.fileno(), msvcrt.LK_NBLCK, 1)

    def _unlock(file: FileIO, owner: int) -> None:
        file.close()

else:
    import fcntl

    def _lock(file: FileIO) -> None:
        """The system lets go of it when the process dies."""
        fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)

    def _unlock(file: FileIO, owner: int) -> None:
        """Closing is not enough while a forked child has the file too."""
        if os.getpid() == owner:
            fcntl.flock(file, fcntl.LOCK_UN)
        file.close()

    def _leave_to_the_parent() -> None:
        """Otherwise a worker would keep the lock after its parent was killed."""
        for held in _HELD:
            held.let_go()
        _guard.release()

    os.register_at_fork(
        before=_guard.acquire, after_in_parent=_guard.release, after_in_child=_leave_to_the_parent
    )
