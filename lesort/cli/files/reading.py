"""The one place where bytes become items: which reader a file gets, and what the user is told."""

import re
from dataclasses import replace

from lesort.cli.errors import Refusal, quoted
from lesort.cli.files import arrays
from lesort.cli.files.counting import require_within
from lesort.cli.files.decoding import LINE_END, decode
from lesort.cli.files.document import Bytes, Characters, Document
from lesort.cli.files.keys import read_columns
from lesort.cli.files.plain import read_lines, read_words
from lesort.cli.files.source import Source
from lesort.cli.files.tables.headers import looks_like_a_table
from lesort.cli.files.tables.table import read_table

_BRACKET = re.compile(r"\s*\[")
# Many logs begin with a bracket too, but not with these after it.
_LIKE_JSON = re.compile(
    r"""\s*(```\w*\s*|//.*\s*)?[\[{] *([\r\n"'{\[]|(-?[\d.]+|true|false|null) *[,\r\n])"""
)


def read(source: Source, data: bytes) -> Document:
    document: Document
    if source.by == "bytes":
        document = Bytes(data)
    else:
        text, form = decode(data, source.encoding)
        document = _read_text(text, source)
        document.form = replace(form, line_end=document.line_end or form.line_end)
    require_within(len(document.keys), source.max_items)
    read_columns(document, source)
    return document


def _read_text(text: str, source: Source) -> Document:
    match source.by:
        case "lines":
            return read_lines(text, source)
        case "words":
            return read_words(text, source)
        case "chars":
            return Characters(text)
        case "json":
            return arrays.read_array(text, source)
        case "jsonl":
            return arrays.read_json_lines(text, source)
    if source.suffix in (".csv", ".tsv"):
        if not source.columns:
            raise Refusal(
                f"it is a table, which begins {quoted(LINE_END.split(text[:50])[0])}. Pass "
                "--column NAME, or --by lines to take every line, a header too, as an item"
            )
        return read_table(text, source)
    return _read_by_content(text, source)


def _read_by_content(text: str, source: Source) -> Document:
    """Where neither a flag nor the name of a table says what the text is."""
    bracket = _BRACKET.match(text)
    if source.columns and not bracket and _is_json_lines(text, source):
        return arrays.read_json_lines(text, source)
    if source.suffix == ".json":
        return arrays.read_array(text, source)
    broken = None
    if bracket:
        try:
            return arrays.read_array(text, source)
        except arrays.NotJson as error:
            broken = error
        except Refusal:  # About an element, which says nothing if this is no array at all.
            if _LIKE_JSON.match(text) or not source.columns:
                raise
    if source.columns:
        if _LIKE_JSON.match(text) and not source.has_layout:
            if broken:
                raise broken
            return arrays.read_json_lines(text, source)  # Which names the flaw in its first line.
        return read_table(text, source)
    document = read_lines(text, source)
    if _is_json_lines(text, source):
        other = "JSON Lines; --column NAME or --by jsonl reads its values"
    elif _LIKE_JSON.match(text):
        flaw = f", but {broken.place} is not" if broken else ""
        other = f"JSON{flaw}; --by json says more"
    elif looks_like_a_table(text):
        other = "a table; --column NAME reads its rows and keeps its header"
    else:
        return document
    document.notes.append(f"read as lines (--by lines), though it looks like {other}")
    return document


def _is_json_lines(text: str, source: Source) -> bool:
    return source.suffix in (".jsonl", ".ndjson") or arrays.begins_with_a_json_line(text)
