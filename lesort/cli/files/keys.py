"""From the cells that were read to the values that are compared: numbers, dates or text."""

from datetime import UTC, datetime
from typing import Any

from lesort.cli.errors import Refusal, quoted
from lesort.cli.files.cells.dates import read_dates
from lesort.cli.files.cells.numbers import Numbers
from lesort.cli.files.cells.ways import PARSED
from lesort.cli.files.document import Cells, Column, Document
from lesort.cli.files.source import Source

_NO_VALUE = "", "null", "NULL", "Null"


def read_columns(document: Document, source: Source) -> None:
    """Give the document its `columns`, and keys that are made of their values."""
    several = len(document.choices) > 1
    for index, (name, own_kind, reverse) in enumerate(document.choices):
        values = [key[index] for key in document.keys] if several else document.keys
        column = Column(name, own_kind or source.kind, reverse, values)
        try:
            if column.kind in PARSED:
                _convert(column, document, source)
        except Refusal as refusal:
            if not several:
                raise
            cure = "" if own_kind else f". --{source.kind} applies to each column but NAME:text"
            raise Refusal(f"in the column {quoted(name)}, {refusal}{cure}") from None
        document.columns.append(column)
    lists = [column.values for column in document.columns]
    document.keys = list(map(Cells, zip(*lists, strict=True))) if several else lists[0]


def _convert(column: Column, document: Document, source: Source) -> None:
    """A missing value becomes the greatest."""
    values: list[Any] = column.values if isinstance(column.values, list) else list(column.values)
    column.values, no_value = values, {*_NO_VALUE, *(source.missing or ())}
    if column.kind == "numeric":
        numbers = Numbers(values, document.place, no_value)
        column.missing = numbers.convert(source.decimal, decimals=bool(source.key or source.cmp))
        document.notes += numbers.notes
        return
    firsts: dict[str, int] = {}
    for position, value in enumerate(values):
        values[position] = text = "" if value is None else str(value).strip()
        if text in no_value:
            column.missing.append(position)
        else:
            firsts.setdefault(text, position)
    moments, notes = read_dates(firsts, document.place, source.date_order)
    zoned = any(moment.tzinfo for moment in moments.values())
    never = datetime.max.replace(tzinfo=UTC if zoned else None)
    values[:] = (moments.get(text, never) for text in values)
    document.notes += notes
