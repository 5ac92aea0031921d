"""The ways in which a command ends early, and their exit statuses."""

from collections.abc import Iterator
from contextlib import contextmanager

from lesort import ContractViolation

VIOLATION, BAD_INPUT, INTERRUPTED = 1, 2, 130


class Refusal(Exception):
    """Bad usage or input. The message names the cause and, where there is one, the cure."""


class Unfinished(Exception):
    """The sort stopped where it was told to, before the order was known."""


class Interrupted(Exception):
    """Ctrl-C, with something to say. typer would swallow a KeyboardInterrupt."""

    def __init__(self, *, at_once: bool) -> None:
        super().__init__()
        self.at_once = at_once


class Terminated(Exception):
    """SIGTERM, while the terminal had to be put back first."""


class ClosedPipe(Exception):
    """The reader has gone. As an OSError, typer would report it with a violation's status."""


STATUSES: dict[type[Exception], int] = {ContractViolation: VIOLATION, Refusal: BAD_INPUT}
STATUSES |= {Unfinished: 3, Interrupted: INTERRUPTED, ClosedPipe: 141, Terminated: 143}


@contextmanager
def refusing(*kinds: type[Exception]) -> Iterator[None]:
    """The library's own message says what is wrong."""
    try:
        yield
    except kinds as error:
        raise Refusal(str(error)) from None


def quoted(text: str) -> str:
    """A piece of the user's text, short enough for a message."""
    return repr(text if len(text) <= 40 else text[:37] + "...")


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
