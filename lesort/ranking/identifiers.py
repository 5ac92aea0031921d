"""A question's id: its two positions, each with a digest of the item that stands there."""

import re
import reprlib
from functools import cached_property

from lesort.ranking.journal.naming import Naming

_ID = re.compile(r"([0-9]{1,10})-([0-9a-f]{12})-([0-9]{1,10})-([0-9a-f]{12})(-v)?")


class Identifiers:
    def __init__(self, naming: Naming, criterion: str | None) -> None:
        self._naming, self._salt = naming, ascii(criterion)

    @cached_property
    def _digests(self) -> list[str]:
        """Items that have no names are known by their positions, in a list of this length."""
        from hashlib import blake2b  # Slow to load.

        try:
            names = self._naming.names[1]
        except TypeError:
            size = len(self._naming.items)
            names = [f"{position} of {size}" for position in range(size)]
        return [blake2b((self._salt + name).encode(), digest_size=6).hexdigest() for name in names]

    @cached_property
    def _firsts(self) -> dict[str, int]:
        return {digest: at for at, digest in reversed(list(enumerate(self._digests)))}

    def id_of(self, a: int, b: int) -> str:
        return f"{a}-{self._digests[a]}-{b}-{self._digests[b]}"

    def read(self, text: str) -> tuple[int, int, bool]:
        """Its positions, found by name if the items have moved; and whether it was volunteered."""
        if parts := _ID.fullmatch(text):
            a, b = self._find(int(parts[1]), parts[2]), self._find(int(parts[3]), parts[4])
            if a is not None and b is not None and a != b:
                return a, b, bool(parts[5])
        raise ValueError(f"{reprlib.repr(text)} is not the id of a question about these items")

    def _find(self, at: int, digest: str) -> int | None:
        return at if self._digests[at : at + 1] == [digest] else self._firsts.get(digest)
