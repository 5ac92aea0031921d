"""JSON arrays and JSON Lines. Each value is written back as it was spelt, digit for digit."""

import json
import re
from collections.abc import Callable, Container, Iterator, Sequence
from decimal import Decimal, InvalidOperation
from typing import Any

from lesort.cli.errors import Refusal, quoted
from lesort.cli.files import counting
from lesort.cli.files.cells.ways import Choice, choose, hint_at_ways
from lesort.cli.files.decoding import LINE_END, line_at, lines
from lesort.cli.files.document import Document, Item, Records, canonical, folded
from lesort.cli.files.plain import read_lines
from lesort.cli.files.source import Source

_SPACE = re.compile(r"[ \t\r\n]*")
_CONSTANTS: dict[str, float] = {}  # JSON has none, though Python would let NaN and Infinity pass.
_KINDS: dict[type, str] = {
    **dict.fromkeys([int, float, Decimal, bool], "a number"),
    str: "a string",
    list: "an array",
    dict: "an object",
    type(None): "null",
}


class NotJson(Refusal):
    def __init__(self, text: str, offset: int, problem: str) -> None:
        column = offset - max(text.rfind("\n", 0, offset), text.rfind("\r", 0, offset))
        self.place = f"line {line_at(text, offset)}, column {column}"
        rest = LINE_END.split(text[offset : offset + 50])[0]
        super().__init__(
            f"{self.place} is not JSON ({problem}, at {quoted(rest) if rest else 'the end'}). "
            "JSON has no comments, code fences or trailing commas; --by lines reads plain text"
        )


class _Values:
    """Reads one value at a time, so that only its key is kept."""

    def __init__(self, text: str, source: Source | None = None) -> None:
        self.text, self._columns = text, source.columns if source else ()
        self.choices: list[Choice] = []  # The first object shows which names are real.
        exact = source and ("numeric" in source.kinds or not (source.key or source.cmp))
        real = Decimal if exact else float
        self._decoder = json.JSONDecoder(
            parse_float=real,
            parse_constant=_CONSTANTS.__getitem__,
            object_pairs_hook=self._object if self._columns else None,
        )

    def _object(self, pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        """A dict silently keeps the last of a repeated name. The outermost object comes last."""
        self._pairs = pairs
        return dict(pairs)

    def skip(self, offset: int) -> int:
        space = _SPACE.match(self.text, offset)
        return space.end() if space else offset

    def at(self, offset: int) -> tuple[Any, int]:
        """The value that starts here, and its end."""
        try:
            return self._decoder.raw_decode(self.text, offset)
        except json.JSONDecodeError as error:
            raise NotJson(self.text, error.pos, error.msg.removesuffix(" at")) from None
        except RecursionError:
            raise NotJson(self.text, offset, "it is nested too deep") from None
        except InvalidOperation:
            raise NotJson(self.text, offset, "an exponent is too large") from None
        except KeyError as error:
            where = self.text.find(name := error.args[0], offset)
            raise NotJson(self.text, where, f"{name} is not a JSON value; write null") from None
        except ValueError as error:  # An integer of thousands of digits.
            raise NotJson(self.text, offset, str(error).partition(";")[0]) from None

    def require_end(self, offset: int) -> None:
        if (offset := self.skip(offset)) < len(self.text):
            raise NotJson(self.text, offset, "more follows; --by jsonl reads a value a line")

    def key(self, value: Any) -> Any:
        if not self._columns:
            return _canonical(value)
        if not self.choices:
            names = {*map(folded, value)} if isinstance(value, dict) else set()
            self.choices = [choose(each, lambda n: folded(n) in names) for each in self._columns]
        members = [self._member(value, choice.name) for choice in self.choices]
        return tuple(members) if members[1:] else members[0]

    def chosen(self, document: Document) -> Document:
        document.choices = self.choices or document.choices
        return document

    def _member(self, value: Any, column: str) -> Any:
        name = _name_of_member(value, column)
        may_repeat = len(self._pairs) > len(value) or not name.isascii()
        if may_repeat and [canonical(each) for each, _ in self._pairs].count(canonical(name)) > 1:
            raise Refusal(f"has two members called {quoted(name)}; remove one")
        return _canonical(value[name])


def _canonical(value: Any) -> Any:
    return canonical(value) if isinstance(value, str) else value


def _name_of_member(value: object, column: str) -> str:
    if not isinstance(value, dict):
        raise Refusal(f"is {_KINDS[type(value)]}, so it has no --column")
    if column in value:
        return column
    alike: list[str] = [name for name in value if folded(name) == folded(column)]
    if len(alike) != 1:
        names = ", ".join(map(quoted, list(value)[:20]))
        raise Refusal(
            f"has no member {quoted(column)}; it has {names or 'none'}{hint_at_ways(column)}"
        )
    return alike[0]


def parse(text: str) -> Any:
    """The one value that a text holds."""
    values = _Values(text)
    value, end = values.at(values.skip(0))
    values.require_end(end)
    return value


def begins_with_a_json_line(text: str) -> bool:
    """Whether the first line that is not blank is a whole object or array."""
    line = next((line.strip() for _, _, line in lines(text) if line.strip()), "")
    try:
        return line.startswith(("{", "[")) and parse(line) is not None
    except NotJson:
        return False


class _Array(Records):
    def place(self, position: int) -> str:
        return f"element {position + 1}"

    def spelling(self, position: int) -> str:
        """On one line: no JSON string holds a line end."""
        return " ".join(line.strip(" \t") for line in LINE_END.split(super().spelling(position)))

    def _lines(self, permutation: Sequence[int]) -> Iterator[str]:
        yield "["
        for count, position in enumerate(permutation, 1):
            yield f"  {self.spelling(position)}{',' if count < len(permutation) else ''}"
        yield "]"


def read_array(text: str, source: Source) -> Document:
    values = _Values(text, source)
    opening = values.skip(0)
    if opening == len(text):
        raise Refusal("it is empty, and a JSON array is needed")
    if text[opening] != "[":
        raise Refusal(f"the JSON is {_KINDS[type(parse(text))]}, and an array of items is needed")

    def items() -> Iterator[Item]:
        offset, count = values.skip(opening + 1), 0
        while not text.startswith("]", offset):
            if count and not text.startswith(",", offset):
                raise NotJson(text, offset, "Expecting ',' or ']'")
            start = values.skip(offset + 1) if count else offset
            value, end = values.at(start)
            offset, count = values.skip(end), count + 1
            try:
                yield start, end, values.key(value)
            except Refusal as refusal:
                raise Refusal(f"element {count} {refusal}") from None
        values.require_end(offset + 1)

    if text.count(",") >= source.max_items:
        counting.require_within(counting.elements(text, opening), source.max_items)
    return values.chosen(_Array(text, items(), source.max_items))


def read_json_lines(text: str, source: Source) -> Document:
    values = _Values(text, source)

    def key(offset: int, line: str) -> Any:
        start = values.skip(offset)
        value, end = values.at(start)
        if end != offset + len(line):
            where = min(values.skip(end), offset + len(line))
            raise NotJson(text, where, "not one value to a line; --by json reads an array")
        try:
            return values.key(value)
        except Refusal as refusal:
            raise Refusal(f"line {line_at(text, start)} {refusal}") from None

    return values.chosen(read_lines(text, source, key))


def require_one_kind(
    values: Sequence[Any], place: Callable[[int], str], excused: Container[int]
) -> None:
    """Refuse values that `<` cannot compare."""
    first = None
    for position, value in enumerate(values):
        if position in excused:
            continue
        kind = _KINDS.get(type(value))
        first = first or (position, kind)
        if kind in ("an object", "null"):
            cure = (
                "--numeric, --empty-last, --key or --cmp" if value is None else "--column or --key"
            )
            raise Refusal(f"{place(position)} is {kind}, which has no order; pass {cure}")
        if kind != first[1]:
            raise Refusal(
                f"{place(first[0])} is {first[1]} and {place(position)} is {kind}, "
                "which cannot be compared; pass --numeric, --key or --cmp"
            )
