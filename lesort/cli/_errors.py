"""The ways in which a command ends early, and their exit statuses."""

VIOLATION, BAD_INPUT, INTERRUPTED, CLOSED_PIPE = 1, 2, 130, 141


class Refusal(Exception):
    """Bad usage or input. The message names the cause and, where there is one, the cure."""


class ClosedPipe(Exception):
    """The reader has gone. As an OSError, typer would report it with a violation's status."""


def quoted(text: str) -> str:
    """A piece of the user's text, short enough for a message."""
    return repr(text if len(text) <= 40 else text[:37] + "...")


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
