"""`Ranking`: the user's items, questions and journal, around a session that sees only positions."""

from __future__ import annotations

import os
import reprlib
import threading
from collections.abc import Awaitable, Callable, Iterable
from typing import TYPE_CHECKING, Any, Generic, NoReturn, Self, SupportsIndex, TypeVar, overload

from lesort import _options
from lesort.keys.dedupe import first_equals
from lesort.ranking.errors import require_count
from lesort.ranking.evidence import Task, first_tied
from lesort.ranking.facts import Pair, pair_of
from lesort.ranking.history import History
from lesort.ranking.identifiers import Identifiers
from lesort.ranking.journal.format import Answer
from lesort.ranking.journal.journal import Journal
from lesort.ranking.journal.naming import Naming
from lesort.ranking.question import Question, checked_sign
from lesort.ranking.session import Session

if TYPE_CHECKING:
    from lesort._options import Progress, Sign
    from lesort.ranking.running import Run

_T = TypeVar("_T")
_K = TypeVar("_K")
_Item = TypeVar("_Item")
_Key = TypeVar("_Key")


class Ranking(Generic[_T, _K]):
    """A stable sort that hands out its comparisons as questions. See docs/ranking.md.

    >>> ranking = Ranking(["pear", "fig", "apple"], key=len)
    >>> while not ranking.done:
    ...     for question in ranking.ask(8):
    ...         ranking.tell(question, question.a - question.b)
    >>> ranking.result()
    ['fig', 'pear', 'apple']
    """

    __module__ = "lesort"

    @overload
    def __init__(
        self: Ranking[_Item, _Item],
        items: Iterable[_Item],
        *,
        key: None = None,
        reverse: bool = False,
        top: SupportsIndex | None = None,
        ranked: SupportsIndex = 0,
        dedupe: bool = False,
        journal: str | os.PathLike[str] | None = None,
        name: Callable[[_Item], object] | None = None,
        criterion: str | None = None,
        recheck: SupportsIndex = 0,
    ) -> None: ...
    @overload
    def __init__(
        self: Ranking[_Item, _Key],
        items: Iterable[_Item],
        *,
        key: Callable[[_Item], _Key],
        reverse: bool = False,
        top: SupportsIndex | None = None,
        ranked: SupportsIndex = 0,
        dedupe: bool = False,
        journal: str | os.PathLike[str] | None = None,
        name: Callable[[_Item], object] | None = None,
        criterion: str | None = None,
        recheck: SupportsIndex = 0,
    ) -> None: ...
    def __init__(
        self,
        items: Iterable[Any],
        *,
        key: Callable[[Any], Any] | None = None,
        reverse: bool = False,
        top: SupportsIndex | None = None,
        ranked: SupportsIndex = 0,
        dedupe: bool = False,
        journal: str | os.PathLike[str] | None = None,
        name: Callable[[Any], object] | None = None,
        criterion: str | None = None,
        recheck: SupportsIndex = 0,
    ) -> None:
        [].sort(reverse=reverse)  # What counts as a flag differs between Python versions.
        _options.require_function("key", key)
        _options.require_function("name", name)
        top = None if top is None else require_count("top", top, 0)
        ranked = require_count("ranked", ranked, 0)
        recheck = require_count("recheck", recheck, 0)
        if journal is not None and not isinstance(journal, str | os.PathLike):
            raise TypeError(f"journal must be a path or None, not {type(journal).__name__}")
        if not isinstance(criterion, str | None):
            raise TypeError(f"criterion must be text or None, not {type(criterion).__name__}")
        self._items: list[_T] = list(items)
        if ranked > len(self._items):
            raise ValueError(f"ranked is {ranked}, but there are only {len(self._items)} items")
        # Not map(), which would take a StopIteration from `key` for the end of the items.
        self._keys: list[Any] = self._items if key is None else [key(x) for x in self._items]
        self._reverse = bool(reverse)
        twins = first_equals(self._keys) if dedupe else list(range(len(self._items)))
        self._journal: Journal | None = None
        recalled: dict[Pair, Answer] = {}
        naming = Naming(self._items, self._keys, name)
        if journal is not None:
            self._journal = Journal(journal, naming, criterion)
            twins = first_tied(len(twins), [*enumerate(twins), *enumerate(self._journal.firsts)])
            recalled = {self._turned((a, b)): answer for a, b, answer in self._journal.read()}
        absent = 0 if self._journal is None else len(self._journal.names) - len(twins)
        self._history = History(Task(twins, ranked, top, absent, recheck), recalled)
        self._ids = Identifiers(naming, criterion)
        self._lock = threading.RLock()
        self._token = os.urandom(8).hex()
        self._pending: dict[Pair, None] = {}  # The open questions that a caller has, in order.
        self._run: Run | None = None
        self._write()

    def __repr__(self) -> str:
        state = "done" if self.done else f"about {self.remaining} to go"
        return f"<lesort.Ranking of {len(self._items)} items: {self.asked} asked, {state}>"

    def __reduce__(self) -> NoReturn:
        advice = "Give it a journal=, from which another Ranking goes on where it stopped"
        raise TypeError(f"a Ranking cannot be pickled or copied. {advice}")

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    @property
    def done(self) -> bool:
        with self._lock:
            return self._history.session.done

    @property
    def asked(self) -> int:
        """The answers told to this object and not undone. The journal's earlier ones are free."""
        with self._lock:
            return self._history.asked

    @property
    def remaining(self) -> int:
        """An estimate of the answers still needed: 0 if and only if it is done."""
        with self._lock:
            return self._history.session.remaining()

    @property
    def disagreement(self) -> float:
        """The share of the answers that the result goes against."""
        with self._lock:
            session = self._finished()
            return session.outcome().against / max(session.sorting.heard, 1)

    @property
    def pending(self) -> list[Question[_K]]:
        """The questions that `ask` has handed out and that have no answer yet, oldest first."""
        with self._lock:
            return [self._question(pair) for pair in self._pending]

    def ask(self, n: SupportsIndex = 1) -> list[Question[_K]]:
        """Up to `n` further questions. There are none if it is done, or needs an answer."""
        wanted = require_count("n", n, 0)
        with self._lock:
            session, idle = self._history.session, self._idle()
            pairs = [pair for pair in idle if not session.open[pair].postponed][:wanted]
            while len(pairs) < wanted and not session.stalled and not session.done:
                if pair := self._history.record(Session.propose):
                    pairs.append(pair)
            pairs += [pair for pair in idle if session.open[pair].postponed][: wanted - len(pairs)]
            if session.done:
                return []
            self._pending.update(dict.fromkeys(pairs))
            return [self._question(pair) for pair in pairs]

    def question(self, a: _T, b: _T) -> Question[_K]:
        """The question about two of the items, to `tell` what you know. No budget pays for it."""
        with self._lock:
            first = self._positions(a)[0]
            if not (others := [at for at in self._positions(b)[:2] if at != first]):
                raise ValueError(f"a question needs two items, not {reprlib.repr(a)} twice")
            return self._question(self._turned((first, others[0])), volunteered=True)

    def tell(self, question: Question[_K] | str, sign: Sign) -> None:
        """Answer as `cmp(question.a, question.b)` would: negative, zero or positive."""
        with self._lock:
            (a, b), pair, volunteered = self._unanswered("tell", question)
            sign = checked_sign(sign, self._keys[a], self._keys[b])
            sign = sign if self._turned(pair) == (a, b) else -sign
            self._note(pair, answer := self._history.session.answer(pair, sign, volunteered))
            self._pending.pop(pair, None)
            self._history.record(Session.tell, pair, answer)
            self._write()

    def withdraw(self, question: Question[_K] | str) -> None:
        """Take back a question that was skipped or lost. `ask` gives it again, after the others."""
        with self._lock:
            if (pair := self._unanswered("withdraw", question)[1]) in self._pending:
                self._refuse_during_a_run("withdraw")
                del self._pending[pair]
                self._history.record(Session.postpone, pair)

    def undo(self) -> Question[_K]:
        """Take back the last answer, even one from the journal, and return its question."""
        with self._lock:
            self._refuse_during_a_run("undo")
            self._note(undone := self._history.undo(), None)
            still_open = self._history.session.open
            self._pending = {pair: None for pair in self._pending if pair in still_open}
            self._write()
            return self._question(self._history.task.spelling(*undone))

    def forget(self, item: _T) -> None:
        """Drop the answers about this item, in the journal too, so that it is judged afresh."""
        with self._lock:
            self._refuse_during_a_run("forget")
            task, found = self._history.task, self._positions(item)
            positions = {at for each in found for at in task.members[task.twins[each]]}
            if min(positions) < task.ranked:
                raise ValueError(f"{reprlib.repr(item)} is ranked, so its place is trusted")
            for pair in self._history.forget(positions):
                self._note(pair, None)
            self._pending = {}
            self._write()

    def result(self) -> list[_T]:
        """The items in stable order, or the first `top`; or an estimate, if a recheck disagreed."""
        with self._lock:
            return [self._items[position] for position in self._finished().outcome().result()]

    def groups(self) -> list[list[_T]]:
        """The result, divided into the classes of items that were reported to tie."""
        with self._lock:
            return [[self._items[at] for at in tied] for tied in self._finished().groups()]

    def ranges(self) -> list[tuple[int, int]]:
        """For each item of the result, the first and last place that it may well have, from 0."""
        with self._lock:
            return self._finished().outcome().ranges()

    def best(self) -> list[_T]:
        """The best order so far. Once done, it is the result."""
        with self._lock:
            return [self._items[position] for position in self._history.session.best()]

    def close(self) -> None:
        """Let other processes use the journal, as finishing does. A further answer reopens it."""
        with self._lock:
            if self._journal is not None:
                self._journal.flush()
                self._journal.release()

    def run(
        self,
        cmp: Callable[[_K, _K], Sign],
        *,
        workers: SupportsIndex = 1,
        max_comparisons: SupportsIndex | None = None,
        progress: Progress | None = None,
    ) -> list[_T]:
        """Put every question to `cmp`, in up to `workers` threads, and return the result."""
        from lesort.ranking.running import Run

        run = Run(self, cmp, workers, max_comparisons, progress)
        try:
            self._start(run)
            run.in_threads()
        finally:
            if self._run is run:  # No call here, since Ctrl-C can strike as one begins.
                self._run, self._pending = None, {}
        return self.result()

    async def arun(
        self,
        cmp: Callable[[_K, _K], Awaitable[Sign]],
        *,
        workers: SupportsIndex = 1,
        max_comparisons: SupportsIndex | None = None,
        progress: Progress | None = None,
    ) -> list[_T]:
        """As `run`, for an async `cmp`, in up to `workers` tasks."""
        from lesort.ranking.running import Run

        run = Run(self, cmp, workers, max_comparisons, progress)
        try:
            self._start(run)
            await run.in_tasks()
        finally:
            if self._run is run:
                self._run, self._pending = None, {}
        return self.result()

    def _start(self, run: Run) -> None:
        """A run takes over the open questions, and the answers that a full disk left unwritten."""
        with self._lock:
            if self._run is not None:
                raise RuntimeError("this ranking is already running")
            self._run, self._pending = run, {}
            self._write()

    def _refuse_during_a_run(self, method: str) -> None:
        if self._run is not None:
            raise RuntimeError(f"{method}() cannot be used during a run")

    def _finished(self) -> Session:
        session = self._history.session
        if not session.done:
            needs = f"the ranking needs about {session.remaining()} more answers"
            raise RuntimeError(f"{needs}; best() gives the order so far")
        return session

    def _turned(self, pair: Pair) -> Pair:
        """A session always sorts upward, so `reverse` turns the pairs that go in and out of it."""
        return pair[::-1] if self._reverse else pair

    def _idle(self) -> list[Pair]:
        """The open questions that nobody has. It drops those that need no answer any more."""
        session, pending = self._history.session, self._pending
        some = len(session.open) > len(pending)
        idle = [pair for pair in session.open if pair not in pending] if some else []
        for pair in idle:
            if session.is_needless(pair):
                self._history.record(Session.close, pair)
        return [pair for pair in idle if pair in session.open]

    def _positions(self, item: _T) -> list[int]:
        """Where this very object stands, or else its equals."""
        found = [at for at, each in enumerate(self._items) if each is item]
        if not (found := found or [at for at, each in enumerate(self._items) if each == item]):
            raise ValueError(f"{reprlib.repr(item)} is not an item")
        return found

    def _question(self, pair: Pair, volunteered: bool = False) -> Question[_K]:
        """A sort shows the later item first, so a judge that never ties gives the stable order."""
        a, b = self._turned(pair)
        keys = self._keys[a], self._keys[b]
        return Question(*keys, (a, b), self._token, self._ids.id_of, volunteered)

    def _unanswered(self, method: str, question: Question[_K] | str) -> tuple[Pair, Pair, bool]:
        """Its positions here, the session's spelling of them, and whether it was volunteered."""
        if isinstance(question, str):
            a, b, volunteered = self._ids.read(question)
        elif not isinstance(question, Question):
            kind = type(question).__name__
            raise TypeError(f"{method} needs a Question from ask, or its id, not {kind}")
        elif question._owner == self._token:
            (a, b), volunteered = question.positions, question._volunteered
        elif isinstance(question._id, str):  # It has been pickled, perhaps in another process.
            return self._unanswered(method, question.id)
        else:
            raise ValueError("this question was asked by another ranking; pass its id")
        pair = (pair_of if volunteered else self._history.task.spelling)(*self._turned((a, b)))
        if self._history.has_answer(pair, ever=volunteered or isinstance(question, str)):
            raise ValueError("this question has been answered; undo() takes an answer back")
        return (a, b), pair, volunteered

    def _note(self, pair: Pair, answer: Answer | None) -> None:
        if self._journal is not None:
            self._journal.add(*self._turned(pair), answer)

    def _write(self) -> None:
        if self._journal is not None:
            self._journal.flush()
            if self._history.session.done:
                self._journal.release()
