"""Text whose items are its lines or its words."""

import re
from collections.abc import Callable, Iterator
from typing import Any

from lesort.cli.files import counting
from lesort.cli.files.decoding import line_at, lines
from lesort.cli.files.document import Item, Records, canonical
from lesort.cli.files.source import Source


def read_lines(text: str, source: Source, key: Callable[[int, str], Any] | None = None) -> Records:
    """`key` is given a line's offset and the line."""

    def items() -> Iterator[Item]:
        for start, end, line in lines(text):
            if line := line.rstrip():
                yield start, end, canonical(line) if key is None else key(start, line)

    count = line_at(text) - (text[-1:] in "\r\n")
    if count > source.max_items:
        counting.require_within(counting.lines(text), source.max_items)
    document = Records(text, items(), source.max_items)
    document.settle_blanks(source, (0, len(text)), count - len(document.keys), "blank line")
    return document


def read_words(text: str, source: Source) -> Records:
    if len(text) // 2 + 1 > source.max_items:
        counting.require_within(counting.words(text), source.max_items)
    items = ((*word.span(), canonical(word[0])) for word in re.finditer(r"\S+", text))
    return Records(text, items, source.max_items)
