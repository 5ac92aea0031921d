"""What a ranking raises of its own."""

import operator
import reprlib
from typing import SupportsIndex


class ComparisonLimitReached(RuntimeError):
    """A run made its `max_comparisons` calls and needs more. Every answer is kept."""

    __module__ = "lesort"

    def __init__(self, limit: int, remaining: int) -> None:
        super().__init__(limit, remaining)
        self.limit, self.remaining = limit, remaining

    def __str__(self) -> str:
        return f"stopped at the limit of {self.limit} comparisons; about {self.remaining} to go"


class JournalError(ValueError):
    """The file at `path` cannot serve as a journal, and has been left as it was."""

    __module__ = "lesort"

    def __init__(self, path: str, reason: str) -> None:
        super().__init__(path, reason)
        self.path = path

    def __str__(self) -> str:
        return f"the journal {self.path!r} {self.args[1]}"


class Abandoned(KeyboardInterrupt):
    """The command line's second Ctrl-C, after which a run does not wait for the judge's threads."""


def require_count(name: str, value: SupportsIndex, least: int) -> int:
    wanted = f"{name} must be an integer of at least {least}"
    if isinstance(value, bool) or not hasattr(value, "__index__"):
        raise TypeError(f"{wanted}, not {reprlib.repr(value)}")
    if (number := operator.index(value)) < least:
        raise ValueError(f"{wanted}, not {reprlib.repr(number)}")
    return number
