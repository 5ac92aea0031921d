"""lesort's own ways to compare a column, and notes on where they may not be what was meant."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from lesort.cli.errors import counted, quoted
from lesort.cli.files.arrays import require_one_kind
from lesort.cli.files.cells.dates import is_date
from lesort.cli.files.cells.numbers import is_amount
from lesort.cli.files.cells.ways import PARSED
from lesort.cli.files.document import Column, Document

_NOUNS: dict[str | None, str] = {"numeric": "number", "dates": "date"}
_BEGINS_WITH_A_DATE = re.compile(r"\d{1,2}([-./ ])(\d{1,2}|[^\W\d]{3,9})\1(\d\d|\d{4})\b")
_SORTS_AS_TEXT = re.compile(r"(\d{4}|\d\d(?=:))([-/.:T ]\d\d)+([.,]\d+)?Z?")


@dataclass(frozen=True)
class Arrangement:
    """`reverse` and `top` are done by the sort, but decide where empty cells will come."""

    empty_last: bool = False
    reverse: bool = False
    top: bool = False

    def changes(self, column: Column) -> bool:
        return self.empty_last or column.reverse or column.kind == "natural"

    def check(self, document: Document, column: Column) -> None:
        """Where values are compared as they stand: can they be, and is that likely to be meant?"""
        if isinstance(column.values, str | bytes) or column.kind in PARSED:
            return
        excused = set(_empty(column)) if self.empty_last else set()
        require_one_kind(column.values, document.place, excused)
        if column.kind is None and (misread := _misread(column.values)):
            noun, kind = misread
            own = f"--column {quoted(f'{column.name}:{kind}')}"
            cure = own if len(document.columns) > 1 else f"--{kind}"
            document.notes.append(f"compared {noun} as text; {cure} compares their values")

    def note_of_empty_cells(self, column: Column, *, ours: bool) -> str | None:
        """`ours` says that no function or person decides the order."""
        descending = self.reverse != column.reverse
        cure = "; --empty-last puts such last"
        if self.empty_last:
            return None
        if column.missing:
            missing = counted(len(column.missing), "missing value")
            note = f"took {missing} as greater than any {_NOUNS[column.kind]}"
            return note + f", and so first{cure}" * (descending and ours)
        if self.top and ours and not descending and (empty := _empty(column)):
            return f"put {counted(len(empty), 'empty value')} first{cure}"
        return None

    def keys(self, column: Column, keys: Sequence[Any]) -> Sequence[Any]:
        """What `<` puts in the column's order. `keys` are its values, or --key's results."""
        if column.kind == "natural":
            from natsort import natsort_key  # Slow to load.

            keys = [natsort_key(key) for key in keys]
        last = set(_empty(column)) if self.empty_last else set()
        if not last and not column.reverse:
            return keys
        # Text cannot be negated, and has no greatest value, but its ranks can and do.
        order = sorted((at for at in range(len(keys)) if at not in last), key=keys.__getitem__)
        beyond = -len(keys) if self.reverse else len(keys)
        ranks = [beyond if at in last else 0 for at in range(len(keys))]
        step = -1 if column.reverse else 1
        for earlier, later in pairwise(order):
            ranks[later] = ranks[earlier] + step * bool(keys[earlier] < keys[later])
        return ranks


def _empty(column: Column) -> list[int]:
    return column.missing or [at for at, value in enumerate(column.values) if value in ("", None)]


def _misread(values: Sequence[Any]) -> tuple[str, str] | None:
    """Most will do: one "n/a" does not make a column of numbers into words."""
    texts = [value.strip() for value in values[:1000] if isinstance(value, str) and value]
    numbers = [text for text in texts if is_amount(text)]
    if 2 * len(numbers) > len(texts):
        aligned = all(map(str.isdigit, numbers)) and len(set(map(len, numbers))) == 1
        return None if aligned else ("numbers", "numeric")
    some = texts[:: 1 + len(texts) // 100]
    dates = [
        t for t in some if _BEGINS_WITH_A_DATE.match(t) or (re.search(r"\d", t) and is_date(t))
    ]
    if 2 * len(dates) > len(some) and not all(map(_SORTS_AS_TEXT.fullmatch, dates)):
        return "dates", "dates"
    return None
