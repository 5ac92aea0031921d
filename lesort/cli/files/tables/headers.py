"""Which delimiter a table has, where its header is, and which column is meant."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice

from lesort.cli.errors import Refusal, counted, quoted
from lesort.cli.files.cells.numbers import is_amount, is_number
from lesort.cli.files.cells.ways import Choice, choose, hint_at_ways
from lesort.cli.files.decoding import LINE
from lesort.cli.files.document import folded
from lesort.cli.files.source import Source
from lesort.cli.files.tables.rows import DELIMITERS, OPENING, MarkdownRows, Row, Rows

_DECLARED = re.compile(r"sep=(.)(?:\r\n|\r|\n|\Z)")
_POSITION = re.compile(r"[1-9][0-9]{0,5}")
_RULE = re.compile(r"(?=.*-)(?= *\||.*[-:]{2})[-:+| ]+")
_WITHOUT_A_BAR = re.compile(r"(?<=[\r\n])(?<!\r(?=\n))[^|\r\n]*(?![^\r\n])")
_NO_VALUE = {"", "-", "na", "n/a", "nan", "none", "null"}

Openings = dict[Rows, list[Row]]
"""The first rows that are not empty, in each way of reading."""


@dataclass
class Shape:
    rows: Rows
    header: Row | None
    columns: list[tuple[int, Choice]]
    """Those to compare, each with its index."""
    body: tuple[int, int]
    """The offset and the line at which the data starts."""
    notes: list[str]


def find_shape(text: str, source: Source) -> Shape:
    declared = _DECLARED.match(text)
    delimiters = source.delimiter or (declared[1] if declared else DELIMITERS)
    first = source.header[0] if source.header else 2 if declared else 1
    start = _start_of_line(text, first), first
    openings = _openings(text, delimiters, start, quotes=source.quotes != "none")
    reach = 0 if source.no_header else 1 if source.header else OPENING
    choices = [choose(c, lambda n: _row_with_name(openings, n, reach)) for c in source.columns]
    positions = [_position(choice.name) for choice in choices]
    if source.no_header:
        for name, *_ in (choice for choice in choices if not _position(choice.name)):
            raise Refusal(f"with --no-header, --column takes a position, not {quoted(name)}")
        chosen = [(at - 1, choice) for at, choice in zip(positions, choices, strict=True)]
        return Shape(_widest_reading(openings, max(positions)), None, chosen, start, [])
    # A name shows where the header is, which a position does not.
    anchor = choices[positions.index(0) if 0 in positions else 0].name
    rows, header, by_name = _find_header(openings, anchor, source, reach)
    widest, notes = max(len(row.cells) for row in openings[rows]), []
    if source.header is None and (header.first > 1 or not by_name):
        cure = "" if by_name else "; --no-header takes it as data"
        notes.append(f"took line {header.first} as the header{cure}")
    below = max(header.last, source.header[-1] if source.header else 0) + 1
    edge = 0
    if below == header.last + 1 and _has_rule(rows, header):
        below += 1
        end = _WITHOUT_A_BAR.search(text, _start_of_line(text, below))  # The table ends there.
        rows = MarkdownRows(text[: end.start()] if end else text)
        header = next(rows.starting(header.start, header.first))
        edge = source.header is None and not header.cells[0]
        if any(positions) and not header.cells[0] and not edge:
            notes.append("with --header, column 1 is the empty cell before the first bar")
    named = by_name or source.header is not None
    chosen = [(_index(header, each.name, named, edge, widest, notes), each) for each in choices]
    return Shape(rows, header, chosen, (_start_of_line(text, below), below), notes)


def _position(column: str) -> int:
    return int(column) if _POSITION.fullmatch(column) else 0


def _find_header(
    openings: Openings, column: str, source: Source, reach: int
) -> tuple[Rows, Row, bool]:
    """The reading, the header, and whether the column's name showed them."""
    named, position = _row_with_name(openings, column, reach), _position(column)
    placed = any(0 < position <= len(row.cells) for rows in openings.values() for row in rows)
    if placed and (named is None or source.header is None):
        rows = _widest_reading(openings, position)
        if source.header is None and not _has_rule(rows, openings[rows][0]):
            _require_evident_header(openings[rows], column)
        return rows, openings[rows][0], False
    if named is None:
        raise Refusal(_no_such_column(column, [rows[:reach] for rows in openings.values()]))
    _require_no_rival(openings[named[0]], named[1], column)
    return *named, True


def _has_rule(rows: Rows, header: Row) -> bool:
    """Whether a line of dashes stands under it, as in Markdown."""
    line = LINE.match(rows.text, header.after)
    if rows.delimiter != "|" or not line or not _RULE.fullmatch(line[1]):
        return False
    return len(re.findall("-+", line[1])) >= header.filled


def _index(header: Row, column: str, named: bool, edge: int, widest: int, notes: list[str]) -> int:
    """A name wins over a position. A bar at the left `edge` of a Markdown table opens no cell."""
    position = _position(column)
    placed = 0 < position <= len(header.cells) - edge
    if folded(column) in map(folded, header.cells) and (named or not placed):
        index = _column_index(header, column)
        if placed and index + 1 != position + edge:
            notes.append(
                f"took --column {column} as the name of column {index + 1}, not as a position"
            )
        return index
    if not 0 < position <= widest - 2 * edge:
        raise Refusal(_no_such_column(column, [[header]]))
    return position - 1 + edge


def looks_like_a_table(text: str) -> bool:
    """Whether some delimiter cuts most of the first lines into the same number of cells."""
    for reading, rows in _openings(text[:100_000], DELIMITERS, (0, 1), quotes=True).items():
        widths = Counter(len(row.cells) for row in rows if row.width > 1)
        alike = max(widths.values(), default=0)
        if alike >= max(2, len(rows) * 2 / 3) and _splits(rows, reading.delimiter) > 0:
            return True
    return False


def _start_of_line(text: str, number: int) -> int:
    line = next(islice(LINE.finditer(text), number - 1, None), None)
    return line.start() if line else len(text)


def _openings(text: str, delimiters: str, start: tuple[int, int], *, quotes: bool) -> Openings:
    readings = (Rows(text, delimiter, quotes=quotes) for delimiter in delimiters)
    return {
        rows: list(islice((row for row in rows.starting(*start) if any(row.cells)), OPENING))
        for rows in readings
    }


def _row_with_name(openings: Openings, column: str, reach: int) -> tuple[Rows, Row] | None:
    """The widest row that holds the name, and the reading that makes it so."""

    def merit(candidate: tuple[Rows, Row]) -> tuple[int, int, int]:
        reading, row = candidate
        return row.width, -row.first, _splits(openings[reading], reading.delimiter)

    found = (
        (reading, row)
        for reading, rows in openings.items()
        for row in rows[:reach]
        if folded(column) in map(folded, row.cells)
    )
    return max(found, key=merit, default=None)


def _splits(rows: Sequence[Row], delimiter: str) -> int:
    """How many rows the delimiter splits, less those where it is only the comma of a number."""
    split = [delimiter.join(row.cells) for row in rows if row.width > 1]
    return sum(-1 if is_amount(text) else 1 for text in split)


def _widest_reading(openings: Openings, position: int) -> Rows:
    """With no name to go by: the reading that splits the most rows, and splits them alike."""

    def merit(reading: Rows) -> tuple[int, bool, int]:
        widths = Counter(len(row.cells) for row in openings[reading] if len(row.cells) > 1)
        return widths.total(), reading.delimiter == "\t", max(widths.values(), default=0)

    best, *others = sorted(openings, key=merit, reverse=True)
    if others and merit(best)[0] and merit(best) == merit(others[0]):
        one, other = best.delimiter, others[0].delimiter
        raise Refusal(
            f"both {one!r} and {other!r} split its rows evenly. Pass --delimiter {one!r} or "
            f"--delimiter {other!r}"
        )
    width = max((len(row.cells) for row in openings[best]), default=position)
    if width < position:
        raise Refusal(
            f"its first rows have {counted(width, 'cell')}, so there is no column {position}. "
            "Pass a smaller --column, or --delimiter"
        )
    return best


def _require_evident_header(rows: Sequence[Row], column: str) -> None:
    """A first row is plainly a header if it has only words, and one stands over numbers."""
    first, *others = rows
    names = first.cells[: max(row.width for row in rows)]  # Less a delimiter that ends every row.
    worded = not any(is_number(cell) or folded(cell) in _NO_VALUE for cell in names)
    over_numbers = len(others) > 1 and any(
        all(is_amount(row.cell(index)) for row in others) for index in range(len(first.cells))
    )
    if not (worded and over_numbers):
        cells = ", ".join(map(quoted, first.cells[:6]))
        raise Refusal(
            f"--column {column} does not say whether line {first.first} ({cells}) is a header. "
            f"Pass --header {first.first} if it is, --no-header if it is data, or --header and "
            "the line of a later one"
        )


def _require_no_rival(rows: Sequence[Row], header: Row, column: str) -> None:
    above = [row for row in rows if row.first < header.first]
    set_apart = header.width == 1 and above and above[-1].last + 1 < header.first
    for row in [] if set_apart else above:
        if row.filled >= header.filled:
            raise Refusal(
                f"{quoted(column)} stands on line {header.first}, but line {row.first} looks as "
                f"much like the header. Name one of its columns, or pass --header {header.first}"
            )


def _no_such_column(column: str, openings: Sequence[Sequence[Row]]) -> str:
    rows = [row for opening in openings for row in opening]
    if not rows:
        return f"there is no header, so no column {quoted(column)}: the table is empty"
    likeliest = max(rows, key=lambda row: (row.width, -row.first))
    names = ", ".join(quoted(cell) for cell in likeliest.cells[:20] if cell)
    return (
        f"no column is called {quoted(column)}; line {likeliest.first} has {names}. Pass --column "
        "with one of those or a position, or say more with --header, --no-header or --delimiter"
        + hint_at_ways(column)
    )


def _column_index(header: Row, column: str) -> int:
    alike = [index for index, cell in enumerate(header.cells) if folded(cell) == folded(column)]
    exact = [index for index in alike if header.cells[index] == column]
    first, *others = exact or alike
    if others:
        raise Refusal(
            f"columns {first + 1} and {others[0] + 1} are both called {quoted(column)}; pass "
            f"--column {first + 1} or --column {others[0] + 1}"
        )
    return first
