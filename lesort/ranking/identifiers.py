"""A question's id: its two positions, each with a digest of the item that stands there."""

import re
import reprlib
from functools import cached_property

from lesort.ranking.journal.naming import Naming

_ID = re.compile(r"([0-9]{1,10})-([0-9a-f]{12})-([0-9]{1,10})-([0-9a-f]{12})")


class Identifiers:
    def __init__(self, naming: Naming, criterion: str | None) -> None:
        self._naming, self._salt = naming, ascii(criterion)

    @cached_property
    def _names(self) -> list[str]:
        """Items that have none are known by their positions, in a list of this length."""
        try:
            return self._naming.names[1]
        except TypeError:
            size = len(self._naming.items)
            return [f"{position} of {size}" for position in range(size)]

    def id_of(self, a: int, b: int) -> str:
        return f"{a}-{self._digest(a)}-{b}-{self._digest(b)}"

    def positions(self, text: str) -> tuple[int, int]:
        """An item that has moved is found again by its name."""
        if parts := _ID.fullmatch(text):
            a, b = self._find(int(parts[1]), parts[2]), self._find(int(parts[3]), parts[4])
            if a is not None and b is not None and a != b:
                return a, b
        raise ValueError(f"{reprlib.repr(text)} is not the id of a question about these items")

    def _find(self, position: int, digest: str) -> int | None:
        if position < len(self._names) and self._digest(position) == digest:
            return position
        return next((at for at in range(len(self._names)) if self._digest(at) == digest), None)

    def _digest(self, position: int) -> str:
        import hashlib  # Slow to load.

        text = self._salt + self._names[position]
        return hashlib.blake2b(text.encode(), digest_size=6).hexdigest()
