"""The options that `sort` and `audit` share."""

import re
from typing import Annotated, Any

from typer import Option

from lesort.cli._errors import Refusal
from lesort.cli._numbers import Mark
from lesort.cli._reading import Source, Unit
from lesort.cli._tables import Layout

FUNCTION = "MOD:FUNC"

By = Annotated[
    Unit | None,
    Option(
        metavar="UNIT",
        help="What an item is: lines, words, chars, bytes or json. The default is the elements "
        "of a JSON array, and otherwise lines.",
    ),
]
ColumnName = Annotated[
    str | None,
    Option(metavar="NAME", help="Order the rows of a table, or JSON objects, by this column."),
]
Numeric = Annotated[bool, Option("--numeric", "-n", help="Compare the items as numbers.")]
Key = Annotated[str | None, Option(metavar=FUNCTION, help="Compare what this makes of each item.")]
Cmp = Annotated[
    str | None,
    Option(metavar=FUNCTION, help="Compare with this: negative, zero or positive for two items."),
]
Encoding = Annotated[
    str | None,
    Option(metavar="NAME", help="The encoding, if it is not UTF-8 and has no byte-order mark."),
]
DecimalMark = Annotated[
    Mark | None, Option(metavar="MARK", help="point or comma, where the numbers leave it open.")
]
Delimiter = Annotated[
    str | None, Option(metavar="CHAR", help="A table's delimiter: one character, or tab.")
]
Header = Annotated[
    str | None,
    Option(metavar="LINES", help="The line of the column names (3), or it and those below (3-4)."),
]
Footer = Annotated[
    int | None, Option(min=0, metavar="ROWS", help="How many rows at the end are not data.")
]
MaxMb = Annotated[int, Option(min=1, metavar="N", help="Refuse a file of more megabytes.")]
MaxItems = Annotated[int, Option(min=1, metavar="N", help="Refuse a file of more items.")]

READING = "by", "column", "encoding", "numeric", "decimal", "max_mb", "max_items"
LAYOUT = "delimiter", "header", "footer"


def source_from(path: str, flags: dict[str, Any]) -> Source:
    delimiter, header, footer = (flags[name] for name in LAYOUT)
    layout = Layout(_delimiter(delimiter), _line_range(header), footer)
    return Source(path, layout=layout, **{name: flags[name] for name in READING})


def _delimiter(given: str | None) -> str | None:
    if given in ("tab", r"\t"):
        return "\t"
    if given is not None and (len(given) != 1 or given in '"\r\n'):
        raise Refusal(f"--delimiter takes tab or one character other than a quote, not {given!r}")
    return given


def _line_range(given: str | None) -> tuple[int, int] | None:
    if given is None:
        return None
    match = re.fullmatch(r"([1-9][0-9]{0,8})(?:-([0-9]{1,9}))?", given)
    if match is None or int(match[2] or match[1]) < int(match[1]):
        raise Refusal(f"--header takes a line (3) or a range of lines (3-4), not {given!r}")
    return int(match[1]), int(match[2] or match[1])
