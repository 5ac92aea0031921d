"""`Ranking`: the user's items, questions and journal, around a session that sees only positions."""

from __future__ import annotations

import os
import threading
from collections.abc import Awaitable, Callable, Iterable
from typing import TYPE_CHECKING, Any, Generic, Self, SupportsIndex, TypeVar, overload

from lesort import _options
from lesort.keys.dedupe import first_equals
from lesort.keys.three_way import sign_of
from lesort.ranking.errors import require_count
from lesort.ranking.evidence import Fact, Task, first_tied
from lesort.ranking.question import Question
from lesort.ranking.session import Event, Session
from lesort.ranking.strategy import Pair

if TYPE_CHECKING:
    from lesort._options import Progress, Sign
    from lesort.ranking.journal import Journal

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
    ) -> None:
        [].sort(reverse=reverse)  # What counts as a flag differs between Python versions.
        _options.require_function("key", key)
        _options.require_function("name", name)
        top = None if top is None else require_count("top", top, 0)
        ranked = require_count("ranked", ranked, 0)
        if journal is not None and not isinstance(journal, str | os.PathLike):
            raise TypeError(f"journal must be a path or None, not {type(journal).__name__}")
        self._items: list[_T] = list(items)
        if ranked > len(self._items):
            raise ValueError(f"ranked is {ranked}, but there are only {len(self._items)} items")
        self._keys: list[Any] = self._items if key is None else list(map(key, self._items))
        self._reverse = bool(reverse)
        twins = first_equals(self._keys) if dedupe else list(range(len(self._items)))
        self._journal: Journal | None = None
        self._names: list[str] = []
        self._recalled: list[Fact] = []
        if journal is not None:
            twins = self._open_journal(journal, name, twins)
        self._task = Task(twins, ranked, top, max(len(self._names) - len(twins), 0))
        self._lock = threading.RLock()
        self._token = object()
        self._events: list[Event] = []
        self._session: Session | None = None  # None while an interruption may have broken it.
        self._handed_out: set[Pair] = set()
        self._running = False
        self._write()

    def __repr__(self) -> str:
        state = "done" if self.done else f"about {self.remaining} to go"
        return f"<lesort.Ranking of {len(self._items)} items: {self.asked} asked, {state}>"

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    @property
    def done(self) -> bool:
        with self._lock:
            return self._current().done

    @property
    def asked(self) -> int:
        """The answers told to this object and not undone. The journal's earlier ones are free."""
        with self._lock:
            return len(self._current().answered)

    @property
    def remaining(self) -> int:
        """An estimate of the answers still needed: 0 if and only if it is done."""
        with self._lock:
            return self._current().remaining()

    def ask(self, n: SupportsIndex = 1) -> list[Question[_K]]:
        """Up to `n` further questions. There are none if it is done, or needs an answer."""
        wanted = require_count("n", n, 0)
        with self._lock:
            session = self._current()
            pairs: list[Pair] = []
            if len(session.open) > len(self._handed_out):
                for pair in [pair for pair in session.open if pair not in self._handed_out]:
                    if session.is_implied(pair):
                        self._apply(pair)
                    elif len(pairs) < wanted:
                        pairs.append(pair)
            while len(pairs) < wanted and not session.stalled and not session.done:
                self._apply(None)
                if not session.stalled:
                    pairs.append(next(reversed(session.open)))
            if session.done:
                return []
            self._handed_out.update(pairs)
            return [self._question(pair) for pair in pairs]

    def tell(self, question: Question[_K], sign: Sign) -> None:
        """Answer as `cmp(question.a, question.b)` would: negative, zero or positive."""
        if not isinstance(question, Question):
            raise TypeError(f"tell needs a Question from ask, not {type(question).__name__}")
        if question._owner is not self._token:
            raise ValueError("this question was asked by another ranking")
        fact = max(question.positions), min(question.positions), sign_of(sign)
        with self._lock:
            if fact[:2] in self._current().answered:
                raise ValueError("this question has been answered; undo() takes an answer back")
            self._note(fact[:2], fact[2])
            self._handed_out.discard(fact[:2])
            self._apply(fact)
            self._write()

    def undo(self) -> Question[_K]:
        """Take back the last answer, even one from the journal, and return its question."""
        with self._lock:
            if self._running:
                raise RuntimeError("undo() cannot be used during a run")
            told = [at for at, event in enumerate(self._events) if event and len(event) == 3]
            ours = [at for at, fact in enumerate(self._recalled) if max(fact[:2]) < self._task.size]
            if not told and not ours:
                raise IndexError("there is no answer to undo")
            self._session = None
            last = self._events[told[-1]] if told else self._recalled.pop(ours[-1])
            del self._events[told[-1] if told else 0 :]
            assert last is not None
            pair = last[0], last[1]
            self._note(pair, None)
            self._write()
            return self._question((max(pair), min(pair)))

    def result(self) -> list[_T]:
        """The items in stable order, or the first `top` of them, certified by the answers."""
        with self._lock:
            session = self._current()
            if not session.done:
                raise RuntimeError(
                    f"the ranking needs about {session.remaining()} more answers; "
                    "best() gives the order so far"
                )
            return [self._items[position] for position in session.result()]

    def best(self) -> list[_T]:
        """The best order so far. It fits the answers, and once done it is the result."""
        with self._lock:
            session = self._current()
            return self.result() if session.done else [self._items[at] for at in session.best()]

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

        with Run(self, cmp, workers, max_comparisons, progress) as run:
            run.in_threads()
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

        with Run(self, cmp, workers, max_comparisons, progress) as run:
            await run.in_tasks()
        return self.result()

    def _set_running(self, running: bool) -> None:
        """A run takes over the open questions, and leaves those that it could not answer."""
        with self._lock:
            if running and self._running:
                raise RuntimeError("this ranking is already running")
            self._handed_out.clear()
            self._running = running

    def _current(self) -> Session:
        if self._session is None:
            session = Session(self._task, self._recalled)
            for event in self._events:
                session.apply(event)
            self._handed_out &= session.open.keys()
            self._session = session
        return self._session

    def _apply(self, event: Event) -> None:
        """Ctrl-C may come anywhere in here. The events then rebuild the session."""
        session, self._session = self._current(), None
        self._events.append(event)
        session.apply(event)
        self._session = session

    def _question(self, pair: Pair) -> Question[_K]:
        """With the later item first, a judge that never says "tie" gives the built-in's order."""
        a, b = pair[::-1] if self._reverse else pair
        return Question(self._keys[a], self._keys[b], (a, b), self._token)

    def _note(self, pair: Pair, sign: int | None) -> None:
        if self._journal is not None:
            a, b = pair[::-1] if self._reverse else pair
            self._journal.add(self._names[a], self._names[b], sign)

    def _write(self) -> None:
        if self._journal is not None:
            self._journal.flush()
            if self._current().done:
                self._journal.release()

    def _open_journal(
        self, path: str | os.PathLike[str], name: Callable[[Any], object] | None, twins: list[int]
    ) -> list[int]:
        """Recall its facts. Return the twins, among which are now the items of one name."""
        from lesort.ranking.journal import Journal
        from lesort.ranking.naming import names_of

        self._names = names = names_of(self._items, self._keys, name)
        twins = first_tied(len(twins), [*enumerate(twins), *enumerate(first_equals(names))])
        positions = {names[at]: at for at in reversed(range(len(names)))}
        self._journal = Journal(path)
        for a, b, sign in self._journal.read():
            for each in (a, b):
                if positions.setdefault(each, len(names)) == len(names):
                    names.append(each)
            first, second = (b, a) if self._reverse else (a, b)
            self._recalled.append((positions[first], positions[second], sign))
        return twins
