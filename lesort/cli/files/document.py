"""A file once it is read: what to compare, and how to write it back in another order."""

import codecs
import unicodedata
from abc import ABC, abstractmethod
from array import array
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import islice
from typing import Any

from lesort.cli.errors import Refusal, counted, quoted
from lesort.cli.files.cells.ways import Choice, Kind
from lesort.cli.files.counting import require_within
from lesort.cli.files.decoding import LINE_END, Form, line_at, lines
from lesort.cli.files.source import Source

Item = tuple[int, int, Any]
"""Where it starts and ends in the text, and its key."""

_CHUNK = 4096  # Items that are spelt out at a time.


@dataclass
class Column:
    """One of the things by which items are ordered: a column, a member, or the whole item."""

    name: str
    kind: Kind | None
    reverse: bool
    values: Sequence[Any]
    missing: list[int] = field(default_factory=list)  # Positions that lack a number or a date.


class Cells(tuple[Any, ...]):
    """An item's values in several columns."""

    __slots__ = ()

    def __str__(self) -> str:
        return " | ".join(map(str, self))


class Document(ABC):
    """Keys in the file's order."""

    def __init__(self, keys: Sequence[Any]) -> None:
        self.keys = keys
        self.choices = [Choice()]
        self.columns: list[Column] = []
        self.form = Form()
        self.line_end: str | None = None
        """The file's kind, where that may not be the first in the text."""
        self.notes: list[str] = []
        """What was decided on the user's behalf."""

    @abstractmethod
    def place(self, position: int) -> str:
        """Where an item stands, for messages."""

    def spelling(self, position: int) -> str:
        """An item as the file has it."""
        return str(self.keys[position])

    @abstractmethod
    def render(self, permutation: Sequence[int], form: Form) -> Iterator[bytes]:
        """The file with these items in this order, piece by piece."""


class Bytes(Document):
    def __init__(self, data: bytes) -> None:
        super().__init__(data)
        self._data = data

    def place(self, position: int) -> str:
        return f"byte {position + 1}"

    def render(self, permutation: Sequence[int], form: Form) -> Iterator[bytes]:
        yield bytes(self._data[position] for position in permutation)


class Characters(Document):
    def __init__(self, text: str) -> None:
        self._text = unicodedata.normalize("NFC", text.replace("\r\n", "\n").replace("\r", "\n"))
        super().__init__(self._text)

    def place(self, position: int) -> str:
        return f"character {position + 1}"

    def spelling(self, position: int) -> str:
        return self._text[position]

    def render(self, permutation: Sequence[int], form: Form) -> Iterator[bytes]:
        parts = (permutation[at : at + _CHUNK] for at in range(0, len(permutation), _CHUNK))
        text = "".join(["".join(map(self._text.__getitem__, part)) for part in parts])
        return _encoded([text.replace("\n", form.line_end)], form)


class Records(Document):
    """Items that are written one to a line. Each is kept as two offsets into the one text."""

    def __init__(self, text: str, items: Iterable[Item], limit: int) -> None:
        self.text = text
        # What stays in place: lines around the items, and the blank ones in a stretch of the text.
        self.above: Sequence[str] = ()
        self.below: Sequence[str] = ()
        self._blanks_within: tuple[int, int] | None = None
        width = "I" if len(text) < 2**32 else "Q"
        self._starts, self._ends = array(width), array(width)
        keys = []
        for start, end, key in islice(items, min(limit, len(text)) + 1):
            self._starts.append(start)
            self._ends.append(end)
            keys.append(key)
        require_within(len(keys), limit)
        super().__init__(keys)

    def place(self, position: int) -> str:
        return f"line {line_at(self.text, self._starts[position])}"

    def spelling(self, position: int) -> str:
        return self.text[self._starts[position] : self._ends[position]]

    def settle_blanks(self, source: Source, within: tuple[int, int], count: int, noun: str) -> None:
        if source.keep_blanks:
            self._blanks_within = within
        elif count:
            self.notes.append(f"left out {counted(count, noun)}; --keep-blanks keeps such in place")

    def render(self, permutation: Sequence[int], form: Form) -> Iterator[bytes]:
        rest = self._lines(permutation)
        chunks = iter(lambda: "".join(line + form.line_end for line in islice(rest, _CHUNK)), "")
        return _encoded(chunks, form)

    def _lines(self, permutation: Sequence[int]) -> Iterator[str]:
        yield from self.above
        if self._blanks_within is None:
            yield from map(self.spelling, permutation)
        else:
            cursor, bottom = self._blanks_within
            for slot, position in enumerate(permutation):
                yield from (line for _, _, line in lines(self.text, cursor, self._starts[slot]))
                yield self.spelling(position)
                line_end = LINE_END.match(self.text, self._ends[slot])
                cursor = line_end.end() if line_end else bottom
            if len(permutation) == len(self.keys):
                yield from (line for _, _, line in lines(self.text, cursor, bottom))
        yield from self.below


def _encoded(texts: Iterable[str], form: Form) -> Iterator[bytes]:
    yield form.mark
    try:
        yield from codecs.iterencode(texts, form.encoding)
    except UnicodeEncodeError as error:
        char = quoted(error.object[error.start])
        raise Refusal(f"{char} cannot be written in {form.encoding}") from None


@lru_cache(maxsize=1 << 14)  # So that repeated keys share their memory.
def canonical(text: str) -> str:
    """One spelling for an accented letter, whether it was saved as one character or two."""
    return unicodedata.normalize("NFC", text)


def folded(name: str) -> str:
    """A column's name, without its case and spacing."""
    return " ".join(unicodedata.normalize("NFKC", name).casefold().split())
