"""Files are written whole or not at all, and stay the files that they were."""

import errno
import os
import re
import secrets
import shutil
import stat
import sys
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from lesort.cli.errors import ClosedPipe, Refusal

_DESCRIPTOR = re.compile(r"(?:/dev|/proc/(?P<process>\d+)(?:/task/\d+)?)/fd/(?P<number>\d+)")
_MOST_LINKS = 40


def _descriptor(path: str) -> re.Match[str] | None:
    """The open file that a path such as /dev/stdout names, by whatever links."""
    for _ in range(_MOST_LINKS):
        folder, name = os.path.split(path)
        path = os.path.join(os.path.realpath(folder), name)
        if (match := _DESCRIPTOR.fullmatch(path)) or not os.path.islink(path):
            return match
        path = os.path.join(os.path.dirname(path), os.readlink(path))
    return None


def own_descriptor(path: str) -> int | None:
    match = _descriptor(path)
    return int(match["number"]) if match and match["process"] in (None, str(os.getpid())) else None


def _is_stream(path: str) -> bool:
    """A device, a pipe or an open file must be written to, not replaced."""
    return _descriptor(path) is not None or (os.path.exists(path) and not os.path.isfile(path))


def require_writable(path: str) -> None:
    """Refuse before the work is done, rather than after."""
    target = Path(os.path.realpath(path))
    if os.path.isdir(target):
        problem = "it is a folder"
    elif _is_stream(path):
        if os.path.exists(path):
            return
        problem = "it is not open"
    elif not os.path.isdir(target.parent):
        problem = "its folder does not exist"
    elif not all(
        os.access(each, os.W_OK) for each in (target, target.parent) if os.path.exists(each)
    ):
        problem = "it or its folder is read-only"
    else:
        return
    raise Refusal(f"{path} cannot be written: {problem}")


def write_atomically(path: str, data: bytes | Iterable[bytes]) -> None:
    pieces = [data] if isinstance(data, bytes) else data
    try:
        if _is_stream(path):
            # Opening our own descriptor anew would lose its place in the file.
            number = own_descriptor(path)
            with open(path, "ab") if number is None else open(os.dup(number), "wb") as stream:
                stream.writelines(pieces)
        else:
            _replace(Path(os.path.realpath(path)), pieces)
    except BrokenPipeError:
        raise ClosedPipe from None
    except OSError as error:
        raise Refusal(f"{path} cannot be written: {error.strerror}") from None


def _replace(target: Path, pieces: Iterable[bytes]) -> None:
    draft = target.with_name(f".lesort-{secrets.token_hex(8)}")
    exists = target.exists()
    # Private until it has the target's owner and permissions.
    mode = 0o600 if exists else 0o666
    try:
        with open(draft, "xb", opener=lambda path, flags: os.open(path, flags, mode)) as file:
            file.writelines(pieces)
            file.flush()
            os.fsync(file.fileno())
        if not exists or _can_stand_for(draft, target):
            draft.replace(target)
            return
    except BaseException as error:
        # A file that is mounted into a container cannot be replaced, and the draft is whole.
        if not (isinstance(error, OSError) and error.errno == errno.EBUSY and error.filename2):
            draft.unlink(missing_ok=True)
            raise
    _copy_over(draft, target)


def _can_stand_for(draft: Path, target: Path) -> bool:
    """Give the draft the target's owner, permissions and attributes, if nothing else is lost."""
    status = target.stat()
    if status.st_nlink > 1:
        return False
    try:
        if sys.platform != "win32":
            os.chown(draft, status.st_uid, status.st_gid)
        if sys.platform == "linux":  # Access lists are among the attributes.
            names, inherited = [], []
            with suppress(OSError):  # Not every file system has them.
                names, inherited = os.listxattr(target), os.listxattr(draft)
            for name in {*inherited} - {*names}:
                os.removexattr(draft, name)
            for name in names:
                os.setxattr(draft, name, os.getxattr(target, name))
        draft.chmod(stat.S_IMODE(status.st_mode))
    except OSError:
        return False
    return True


def _copy_over(draft: Path, target: Path) -> None:
    """This cannot be atomic, so the draft stays until the copy is on the disk."""
    try:
        with draft.open("rb") as new, target.open("r+b") as old:
            shutil.copyfileobj(new, old)
            old.truncate()
            old.flush()
            os.fsync(old.fileno())
    except (OSError, KeyboardInterrupt) as error:
        cause = error.strerror if isinstance(error, OSError) else "interrupted"
        raise Refusal(
            f"{target} may be only partly written ({cause}); the whole result is in {draft}"
        ) from None
    draft.unlink()
