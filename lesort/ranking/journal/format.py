"""The lines of a journal, and what they add up to."""

import codecs
import json
import re
from contextlib import suppress
from typing import NamedTuple

from lesort.ranking.errors import JournalError

VERSION = 2
_FORMAT = "lesort-journal"
_OPENINGS = b'{"format": "lesort-journal", ', b'{"a": '  # Of the header, and of every later line.
_escaped = json.JSONEncoder(sort_keys=True, allow_nan=False).encode
_as_it_is = json.JSONEncoder(sort_keys=True, allow_nan=False, ensure_ascii=False).encode
_LINE_END = re.compile(rb"\r\n?|\n")
_BEYOND_ASCII = re.compile(r"[^ -~]")


class Answer(NamedTuple):
    """The sign of cmp, how many questions were wanted at once, and whether the sort was done."""

    sign: int
    width: int
    recheck: bool


Names = tuple[str, str]
Answers = dict[Names, Answer | None]  # None if it was taken back.


class Header(NamedTuple):
    """What the answers are about. Version 1 does not say."""

    names: str
    criterion: str | None

    def line(self) -> bytes:
        fields = {"format": _FORMAT, "version": VERSION, **self._asdict()}
        return _printable(json.dumps(fields, ensure_ascii=False)).encode() + b"\n"


class Contents(NamedTuple):
    header: Header | None
    answers: Answers  # Oldest first.
    end: int  # Of the last whole line, and 0 if there is not even a header.
    prefix: bytes  # What must come before another line.


def name_of(value: object) -> str:
    """The value as JSON, in one spelling however its objects were ordered."""
    text = _escaped(value)
    # Keys that were numbers are sorted differently once they are read back as text.
    return _printable(_as_it_is(json.loads(text))) if "{" in text or "\\u" in text else text


def line_for(pair: Names, answer: Answer | None) -> bytes:
    last = '"undo": true' if answer is None else f'"sign": {answer.sign}'
    if answer is not None and answer.width > 1:
        last += f', "width": {answer.width}'
    if answer is not None and answer.recheck:
        last += ', "recheck": true'
    return f'{{"a": {pair[0]}, "b": {pair[1]}, {last}}}\n'.encode()


def note(answers: Answers, pair: Names, answer: Answer | None) -> None:
    """A pair's first answer stands until it is taken back. An interruption may repeat a line."""
    if answer is None or answers.get(pair) is None:
        answers.pop(pair, None)
        answers[pair] = answer


def check_opening(start: bytes, shown: str) -> None:
    """Refuse a foreign file from its first bytes, however large it is."""
    text = start.removeprefix(codecs.BOM_UTF8).lstrip()
    if not (_is_torn(text, _OPENINGS[0]) or f'"{_FORMAT}"'.encode() in text.partition(b"\n")[0]):
        raise _foreign(shown)


def parse(content: bytes, shown: str) -> Contents:
    lines = _LINE_END.split(content.removeprefix(codecs.BOM_UTF8))
    first = next((number for number, line in enumerate(lines) if line.strip()), len(lines) - 1)
    torn = lines.pop() if _is_torn(lines[-1], _OPENINGS[first < len(lines) - 1]) else None
    if first == len(lines) or not lines[first].strip():
        return Contents(None, {}, 0, b"")
    header, answers = _header(_record(lines[first]), shown), Answers()
    for number, line in enumerate(lines[first + 1 :], first + 2):
        if line.strip() and not _take(_record(line), answers):
            raise JournalError(shown, f"is damaged at line {number}")
    end = len(content) - len(torn or b"")
    return Contents(header, answers, end, b"\n" if torn is None else b"")


def _printable(text: str) -> str:
    """Editors would hide or act on the other characters, so those stay escaped."""
    if text.isprintable():
        return text
    return _BEYOND_ASCII.sub(lambda c: c[0] if c[0].isprintable() else _escaped(c[0])[1:-1], text)


def _record(line: bytes) -> dict[str, object]:
    """The line's object, or an empty one."""
    try:
        record = json.loads(line.decode())
    except (ValueError, RecursionError):
        return {}
    return record if isinstance(record, dict) else {}


def _foreign(shown: str) -> JournalError:
    return JournalError(shown, "is some other file: it does not begin as a lesort journal does")


def _header(record: dict[str, object], shown: str) -> Header | None:
    version, names, criterion = map(record.get, ("version", *Header._fields))
    if record.get("format") != _FORMAT:
        raise _foreign(shown)
    if version not in (1, VERSION):
        raise JournalError(shown, f"has version {version!r}, and this lesort reads up to {VERSION}")
    if version == 1:
        return None
    if not (isinstance(names, str) and isinstance(criterion, str | None)):
        raise JournalError(shown, "is damaged in its header")
    return Header(names, criterion)


def _is_torn(last: bytes, opening: bytes) -> bool:
    """Whether a write could have stopped here. After a power cut, zeros may follow."""
    text = last.rstrip(b"\0").decode(errors="replace")
    with suppress(ValueError, RecursionError):
        # Whatever follows a whole record was put there by someone, and must not be cut off.
        if json.JSONDecoder().raw_decode(text)[1] < len(text):
            return False
    return opening.decode().startswith(text[: len(opening)]) and not _record(last)


def _take(record: dict[str, object], answers: Answers) -> bool:
    with suppress(KeyError, ValueError, RecursionError):
        pair, sign = (name_of(record["a"]), name_of(record["b"])), record.get("sign")
        width = width if type(width := record.get("width")) is int else 1
        recheck = record.get("recheck") is True
        answer = Answer(sign, width, recheck) if type(sign) is int and abs(sign) <= 1 else None
        if answer is not None or record["undo"] is True:
            note(answers, pair, answer)
            return True
    return False
