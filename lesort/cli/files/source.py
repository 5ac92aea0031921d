"""A file, how the user asked for it to be read, and its bytes."""

import os
import re
import sys
from contextlib import nullcontext
from dataclasses import dataclass
from typing import Annotated, Literal

from typer import Option

from lesort.cli.errors import Refusal
from lesort.cli.files.cells.moments import DateOrder
from lesort.cli.files.cells.numbers import Mark
from lesort.cli.files.cells.ways import KINDS, PARSED, Kind
from lesort.cli.flags import taking

Unit = Literal["lines", "words", "chars", "bytes", "json", "jsonl"]
Quotes = Literal["csv", "none"]

FUNCTION = "MOD:FUNC"
_MEGABYTE = 1_000_000


def _delimiter(given: str) -> str:
    if given in ("tab", r"\t"):
        return "\t"
    if len(given) != 1 or given in '"\r\n':
        raise Refusal(f"--delimiter takes tab or one character other than a quote, not {given!r}")
    return given


def _line_range(given: str) -> range:
    match = re.fullmatch(r"([1-9][0-9]{0,8})(?:-([0-9]{1,9}))?", given)
    if match is None or int(match[2] or match[1]) < int(match[1]):
        raise Refusal(
            f"--header takes a line (3) or a range of lines (3-4), not {given!r}; "
            "a table without one takes --no-header"
        )
    return range(int(match[1]), int(match[2] or match[1]) + 1)


@dataclass(frozen=True)
class Source:
    """Each field but `path` is a flag of `sort` and `audit`."""

    path: str = "-"
    by: Annotated[
        Unit | None,
        taking(
            "UNIT",
            "What an item is: lines, words, chars, bytes, json or jsonl. The default is the "
            "elements of a JSON array, and otherwise lines.",
        ),
    ] = None
    column: Annotated[
        list[str] | None,
        taking(
            "NAME",
            "Order rows by this column (a name, or a position from 1), or JSON objects by "
            "this member. Repeat it to break ties. It may end in :numeric, :dates, :natural or "
            ":text, and in :reverse.",
        ),
    ] = None
    numeric: Annotated[
        bool, Option("--numeric", "-n", help="Compare as numbers, percentages or money.")
    ] = False
    dates: Annotated[bool, Option("--dates", help="Compare as dates and times.")] = False
    natural: Annotated[bool, Option("--natural", help="Put img2 before img12.")] = False
    empty_last: Annotated[
        bool, Option("--empty-last", help="Put empty cells last, in either direction.")
    ] = False
    key: Annotated[str | None, taking(FUNCTION, "Compare what this makes of each item.")] = None
    cmp: Annotated[
        str | None, taking(FUNCTION, "Compare with this: negative, zero or positive for two items.")
    ] = None
    encoding: Annotated[
        str | None, taking("NAME", "The encoding, if it is not UTF-8 and has no byte-order mark.")
    ] = None
    decimal: Annotated[
        Mark | None, taking("MARK", "point or comma, where the numbers leave it open.")
    ] = None
    date_order: Annotated[
        DateOrder | None, taking("ORDER", "dmy, mdy or ymd, where the dates leave it open.")
    ] = None
    missing: Annotated[
        list[str] | None, taking("TEXT", "This too means no number or date. May be repeated.")
    ] = None
    keep_blanks: Annotated[
        bool, Option("--keep-blanks", help="Leave blank lines and empty rows where they stand.")
    ] = False
    delimiter: Annotated[
        str | None, taking("CHAR", "A table's delimiter: one character, or tab.", parser=_delimiter)
    ] = None
    quotes: Annotated[
        Quotes | None, taking("STYLE", "csv if quotes enclose cells; none if they are characters.")
    ] = None
    header: Annotated[
        range | None,
        taking(
            "LINES",
            "The line of the column names (3), or it and those below (3-4).",
            parser=_line_range,
        ),
    ] = None
    no_header: Annotated[bool, Option("--no-header", help="The first row is data.")] = False
    footer: Annotated[
        int | None, taking("ROWS", "How many rows at the end are not data.", min=0)
    ] = None
    max_mb: Annotated[int, taking("N", "The largest file to read.", min=1)] = 200
    max_items: Annotated[int, taking("N", "The most items to read.", min=1)] = 10**7

    def __post_init__(self) -> None:
        if len(given := [kind for kind in KINDS if getattr(self, kind, False)]) > 1:
            raise Refusal(
                f"pass --{given[0]} or --{given[1]}, not both. A column may have its own, as in "
                f"--column NAME:{given[1]}"
            )
        if self.columns and self.by not in (None, "json", "jsonl"):
            raise Refusal(f"--column reads rows and --by {self.by} does not; pass one of them")
        if not self.columns and self.has_layout:
            raise Refusal(
                "--delimiter, --quotes, --header, --no-header and --footer describe a table; "
                "add --column"
            )
        if self.header and self.no_header:
            raise Refusal("pass --header or --no-header, not both")
        if self.decimal and "numeric" not in self.kinds:
            raise Refusal("--decimal says how to read numbers; add --numeric")
        if self.date_order and "dates" not in self.kinds:
            raise Refusal("--date-order says how to read dates; add --dates")
        if self.missing and self.kinds.isdisjoint(PARSED):
            raise Refusal("--missing is for numbers and dates; add --numeric or --dates")
        if self.by == "bytes" and self.encoding:
            raise Refusal("--by bytes decodes nothing; drop --encoding")

    @property
    def columns(self) -> list[str]:
        return self.column or []

    @property
    def has_layout(self) -> bool:
        said = self.delimiter, self.quotes, self.header, self.no_header, self.footer is not None
        return any(said)

    @property
    def kind(self) -> Kind | None:
        return next((kind for kind in KINDS if getattr(self, kind, False)), None)

    @property
    def kinds(self) -> set[str | None]:
        """Every way of comparing that may have been asked for."""
        return {self.kind, *(way for column in self.columns for way in column.split(":")[1:])}

    @property
    def name(self) -> str:
        return "standard input" if self.path == "-" else self.path

    @property
    def suffix(self) -> str:
        return os.path.splitext(self.path)[1].lower()

    def load(self) -> bytes:
        """A file past the limit is not read, and a stream no further than it."""
        limit = self.max_mb * _MEGABYTE
        too_large = Refusal(f"it is larger than {self.max_mb:,} MB; --max-mb raises the limit")
        piped = self.path == "-"
        if piped and sys.stdin is None:
            raise Refusal("it is closed; name a file")
        data = bytearray()
        try:
            with nullcontext(sys.stdin.buffer) if piped else open(self.path, "rb") as file:
                if not piped and os.fstat(file.fileno()).st_size > limit:
                    raise too_large
                while chunk := file.read(_MEGABYTE):
                    data += chunk
                    if len(data) > limit:
                        raise too_large
        except OSError as error:
            raise Refusal(f"cannot be read: {error.strerror}") from None
        return bytes(data)
