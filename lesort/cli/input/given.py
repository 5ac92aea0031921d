"""The file that a command was given, from its bytes to the keys that are compared."""

from functools import cached_property
from typing import Self

from lesort.audit._trials.probes import values_of
from lesort.cli.errors import Refusal
from lesort.cli.files.reading import read
from lesort.cli.files.source import Source
from lesort.cli.input.arranging import Arrangement
from lesort.cli.input.ordering import Judge, Ordering
from lesort.cli.terminal import tell


class Input:
    """As a context manager, it puts the file's name before a refusal."""

    def __init__(
        self, source: Source, *, by_person: bool = False, reverse: bool = False, top: bool = False
    ) -> None:
        self._source, self.name = source, source.name
        arrangement = Arrangement(source.empty_last, reverse, top)
        self._ordering = Ordering(source.key, source.cmp, arrangement, by_person=by_person)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, _kind: object, error: BaseException | None, _trace: object) -> None:
        if isinstance(error, Refusal):
            raise Refusal(f"{self.name}: {error}") from None

    @cached_property
    def data(self) -> bytes:
        return self._source.load()

    def judge(self, *, dedupe: bool = False) -> Judge:
        document = read(self._source, self.data)
        del self.data  # The document has all that is needed.
        keys = self._ordering.keys(document)
        for note in document.notes:
            tell(f"lesort: {self.name}: {note}")
        return Judge(document, keys, self._ordering.cmp, dedupe=dedupe)

    def ranks(self) -> list[int]:
        """Integers that compare as the items do."""
        judge = self.judge()
        with judge.at_work():
            return values_of(judge.comparable())
