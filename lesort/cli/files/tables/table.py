"""CSV, TSV and Markdown. Each row is kept exactly as it was written."""

import re
from collections import deque
from collections.abc import Iterator
from itertools import chain, islice, takewhile

from lesort.cli.errors import Refusal, quoted
from lesort.cli.files import counting
from lesort.cli.files.cells.numbers import is_number
from lesort.cli.files.cells.ways import PARSED
from lesort.cli.files.decoding import line_at, line_end_after, lines
from lesort.cli.files.document import Item, Records, canonical, folded
from lesort.cli.files.source import Source
from lesort.cli.files.tables.headers import find_shape
from lesort.cli.files.tables.rows import Row
from lesort.cli.files.tables.totals import WINDOW, note_of_a_total

_TOTAL = re.compile(r"(grand |sub)?totals?:?|sum|summe|gesamt|totale|totaal")
_WHICH_QUOTES = (
    "Pass --quotes csv if quotes enclose cells, as spreadsheets write them, or --quotes none if "
    "a quote is only a character"
)


def read_table(text: str, source: Source) -> Records:
    return _Table(text, source).read()


class _Table:
    """Rows pass through one at a time, and only their keys are kept."""

    def __init__(self, text: str, source: Source) -> None:
        self._text, self._source = text, source
        self._shape = shape = find_shape(text, source)
        self._rows, self._header = shape.rows, shape.header
        # Tab-separated files often have no quoting at all, and only quoted names show otherwise.
        self._quotes_in_doubt = (
            shape.rows.delimiter == "\t"
            and source.quotes is None
            and not (
                shape.header and shape.header.quoted and shape.header.last == shape.header.first
            )
        )
        self._empty = 0
        self._footer: deque[Row] = deque()
        self._last: deque[Row] = deque(maxlen=WINDOW)
        self._joined: Row | None = None

    def read(self) -> Records:
        text, header, rows, limit = self._text, self._header, self._rows, self._source.max_items
        top, footer = self._shape.body[0], self._source.footer
        if line_at(text) > limit:
            count = counting.rows(rows.text, top, rows.delimiter, quotes=rows.quotes)
            counting.require_within(count - (footer or 0), limit)
        if header is not None:
            self._check_quotes(header)
            if self._source.header is None:
                self._refuse_units(header)
        document = Records(text, self._items(), limit)
        document.choices = [choice for _, choice in self._shape.columns]
        bottom = self._footer[0].start if self._footer else len(rows.text)
        document.above = self._above(top)
        document.below = [
            text[row.start : row.end]
            for row in self._rows.starting(bottom, 0)
            if self._source.keep_blanks or any(row.cells)
        ] + [line for _, _, line in lines(text, len(rows.text))]
        # A line end inside a cell is the cell's, and may be of another kind than the file's.
        first = header or next(self._rows.starting(0, 1), None)
        document.line_end = line_end_after(text, first.end if first else 0)
        document.settle_blanks(self._source, (top, bottom), self._empty, "empty row")
        document.notes += self._shape.notes
        earlier = self._earlier_rows if len(document.keys) > len(self._last) else None
        if footer != 0 and (note := note_of_a_total([*self._last], earlier, footer or 0)):
            document.notes.append(note)
        if row := self._joined:
            document.notes.append(
                f"quotes join lines {row.first} to {row.last} into one row, though each looks "
                "whole; --quotes none reads them apart"
            )
        return document

    def _above(self, top: int) -> list[str]:
        """The lines down to the data. The header is one piece, whatever its cells hold."""
        text, header = self._text, self._header
        if header is None:
            return [line for _, _, line in lines(text, 0, top)]
        before, after = lines(text, 0, header.start), lines(text, header.after, top)
        whole = header.start, header.end, text[header.start : header.end]
        return [line for _, _, line in (*before, whole, *after)]

    def _filled_rows(self) -> Iterator[Row]:
        self._empty = 0
        for row in self._rows.starting(*self._shape.body):
            if row.quoted or row.stray:
                self._check_quotes(row)
            if any(row.cells):
                yield row
            else:
                self._empty += 1

    def _earlier_rows(self) -> Iterator[Row]:
        rows = self._rows.starting(*self._shape.body)
        return takewhile(lambda row: row.start < self._last[0].start, rows)

    def _items(self) -> Iterator[Item]:
        first, *others = indices = [index for index, _ in self._shape.columns]
        model, last, narrowest = self._header, None, None
        for coming in self._filled_rows():
            self._footer.append(coming)
            if len(self._footer) <= (self._source.footer or 0):
                continue
            if last is not None and (narrowest is None or len(last.cells) < narrowest):
                narrowest = len(last.cells)
            last = self._footer.popleft()
            model = model or last
            if len(last.cells) > len(model.cells) and last.width > len(model.cells):
                raise Refusal(self._too_wide(last, model))
            self._last.append(last)
            if others:
                yield last.start, last.end, tuple(map(canonical, map(last.cell, indices)))
            else:
                yield last.start, last.end, canonical(last.cell(first))
        if self._source.footer is None and last and model and narrowest:
            _refuse_footer(last, len(last.cells) < model.width <= narrowest)

    def _too_wide(self, row: Row, model: Row) -> str:
        other = "the header on line" if self._header else "line"
        return (
            f"line {row.first} has {row.width} cells, but {other} {model.first} has "
            f"{len(model.cells)}. Put quotes round a value that holds {self._rows.delimiter!r}, "
            "or pass --delimiter or --header"
        )

    def _check_quotes(self, row: Row) -> None:
        spelt = self._text[row.start : row.end]
        if self._quotes_in_doubt:
            if row.last > row.first:
                raise Refusal(
                    f"a quote on line {row.first} may open a cell that runs to line {row.last}. "
                    + _WHICH_QUOTES
                )
            if not any(row.cells):
                raise Refusal(f"line {row.first} is empty or has {quoted(spelt)}. {_WHICH_QUOTES}")
            for index, choice in self._shape.columns:
                literal, key = "".join(self._rows.split(spelt)[index:][:1]), row.cell(index)
                # No number or date is spelt with quotes, so they can only enclose it.
                parsed = (choice.kind or self._source.kind) in PARSED
                if literal != key and not (parsed and literal.strip('" ') == key):
                    raise Refusal(
                        f"line {row.first} has {quoted(key)} or {quoted(literal)}. {_WHICH_QUOTES}"
                    )
        elif row.stray and (row.last > row.first or not self._tolerates(row)):
            raise Refusal(
                f"the row on line {row.first} has a quote that {row.stray}. Write a quote inside "
                'a quoted value as "", or pass --quotes none if a quote is only a character'
            )
        elif row.last > row.first and self._joined is None and self._source.quotes is None:
            widths = {len(self._rows.split(line)) for _, _, line in lines(spelt)}
            if widths == {len(row.cells)} != {1}:
                self._joined = row

    def _tolerates(self, row: Row) -> bool:
        """Between tabs, a cell such as `"Yes" man` can mean only what it says."""
        return self._rows.delimiter == "\t" and row.stray != "never closes"

    def _refuse_units(self, header: Row) -> None:
        """A first row that has only words, and those only over numbers, may be units."""
        rows = self._filled_rows()
        if len(opening := list(islice(rows, 3))) < 3:
            return
        words = {index: cell for index, cell in enumerate(opening[0].cells) if cell}
        below = (row.cell(index) for row in chain(opening[1:], rows) for index in words)
        if not any(map(is_number, words.values())) and all(map(is_number, below)):
            raise Refusal(
                f"line {opening[0].first} has {quoted(words[min(words)])} above a column of "
                f"numbers. Pass --header {header.first}-{opening[0].last} if it belongs to the "
                f"header, or --header {header.first} if it is data"
            )


def _refuse_footer(last: Row, alone_short: bool) -> None:
    """A last row that is a total, or the only short one, may not be data."""
    label = next(cell for cell in last.cells if cell)
    if alone_short or (_TOTAL.fullmatch(folded(label)) and any(map(is_number, last.cells))):
        raise Refusal(
            f"line {last.first} ({quoted(label)}) looks like a footer. Pass --footer 1 to keep it "
            "at the bottom, or --footer 0 if it is data"
        )
