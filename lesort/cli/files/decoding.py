"""From bytes to text. What a file marks is obeyed; what it leaves open is asked, not guessed."""

import codecs
import re
from collections.abc import Iterator
from dataclasses import dataclass

from lesort.cli.errors import Refusal

# UTF-32's little-endian mark begins with UTF-16's, so it comes first.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
    codecs.BOM_UTF8: "utf-8",
}
_NAME_IT = "name its encoding, as in --encoding cp1252 or --encoding utf-16-le, or pass --by bytes"
LINE_END = re.compile(r"\r\n|\r|\n")
LINE = re.compile(r"(?!\Z)([^\r\n]*)(\r\n|\r|\n|\Z)")


@dataclass(frozen=True)
class Form:
    """How a text was saved, so that the sorted file can be saved alike."""

    encoding: str = "utf-8"
    mark: bytes = b""
    line_end: str = "\n"


def decode(data: bytes, encoding: str | None) -> tuple[str, Form]:
    mark = next((mark for mark in _MARKS if data.startswith(mark)), b"")
    body = data[len(mark) :]
    named = _MARKS.get(mark) or encoding
    encoding = named or "utf-8"
    try:
        if not named and (nul := body.find(0)) >= 0:  # UTF-16 would pass for UTF-8, full of NULs.
            raise UnicodeDecodeError(encoding, body, nul, nul + 1, "a NUL byte")
        text = body.decode(encoding)
    except UnicodeDecodeError as error:
        line = line_at(body[: error.start].decode(encoding, "replace"))
        cure = "the file is damaged there" if mark else _NAME_IT
        raise Refusal(
            f"line {line} is not {encoding.upper()} text ({error.reason}); {cure}"
        ) from None
    except (LookupError, UnicodeError):
        raise Refusal(f"--encoding {encoding} is no text encoding; try utf-8 or cp1252") from None
    return text, Form(encoding, mark, line_end_after(text, 0))


def line_end_after(text: str, offset: int) -> str:
    line_end = LINE_END.search(text, offset)
    return line_end[0] if line_end else "\n"


def lines(text: str, start: int = 0, end: int | None = None) -> Iterator[tuple[int, int, str]]:
    """Where each line starts and ends, and the line, without its line end."""
    for match in LINE.finditer(text, start, len(text) if end is None else end):
        yield match.start(), match.end(1), match[1]


def line_at(text: str, offset: int | None = None) -> int:
    """The number of the line that holds this offset, or else of the last."""
    feeds, returns, pairs = (text.count(end, 0, offset) for end in ("\n", "\r", "\r\n"))
    return feeds + returns - pairs + 1
