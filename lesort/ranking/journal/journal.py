"""One ranking's use of a journal, in positions. Those past the items' are of items now absent."""

import os

from lesort.keys.dedupe import first_equals
from lesort.ranking.errors import JournalError
from lesort.ranking.journal.file import Entry, HeldFile, hold
from lesort.ranking.journal.format import Answer, Answers, Header, note
from lesort.ranking.journal.naming import Naming, check_header


class Journal:
    """It holds the file from any use until `release`. Signs are those of `cmp`."""

    def __init__(self, path: str | os.PathLike[str], naming: Naming, criterion: str | None) -> None:
        way, names = naming.names
        self.names = names.copy()
        self.firsts = first_equals(self.names)  # Items of one name tie.
        naming.warn_if_shared(self.names, self.firsts)
        self._header, self._shown = Header(way, criterion), os.fsdecode(path)
        self._path = os.path.abspath(path)  # The program may change its directory.
        self._file: HeldFile | None = None
        self._checked: Header | None = self._header
        self._answers: Answers = {}  # What it has read and written.
        self._readings: int | None = None
        self._unwritten: list[Entry] = []

    def read(self) -> list[tuple[int, int, Answer]]:
        """The answers that stand, oldest first."""
        names, standing = self.names, []
        positions = {names[first]: first for first in self.firsts}
        for (a, b), answer in self._held().answers.copy().items():
            if answer is not None:
                for each in (a, b):
                    if positions.setdefault(each, len(names)) == len(names):
                        names.append(each)
                standing.append((positions[a], positions[b], answer))
        return standing

    def add(self, a: int, b: int, answer: Answer | None) -> None:
        """Note an answer for `flush` to write; None takes the pair's answer back."""
        self._unwritten.append(((self.names[a], self.names[b]), answer))

    def flush(self) -> None:
        """If this fails, as on a full disk, the next call writes what it left."""
        if not self._unwritten and self._file is None:
            return
        file = self._held()
        if file.readings != self._readings:
            self._unwritten[:0] = self._lost_from(file.answers)
            self._readings = file.readings
        if self._unwritten:
            file.append(self._header, self._unwritten)
        for entry in self._unwritten:
            note(self._answers, *entry)
        self._unwritten.clear()

    def release(self) -> None:
        self._file = None

    def _held(self) -> HeldFile:
        """The header is checked each time: another ranking may have been the first to write."""
        file = self._file or hold(self._path, self._shown)
        try:
            file.keep_up()
            if file.header is not None and file.header != self._checked:
                check_header(file.header, self._header, self._shown)
                self._checked = file.header
        except JournalError:
            del file  # The error's traceback must not keep it locked.
            raise
        if self._file is None:
            # What others did while it was let go stands, unless they left no trace of an answer.
            self._answers |= file.answers
            self._file, self._readings = file, None
        return file

    def _lost_from(self, found: Answers) -> list[Entry]:
        """What puts back the answers that this ranking knows, in a file that has been changed."""
        lost = [(pair, ours) for pair, ours in self._answers.items() if found.get(pair) != ours]
        wrong = [(pair, None) for pair, ours in lost if None not in (ours, found.get(pair))]
        return [*wrong, *lost]
