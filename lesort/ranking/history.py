"""All that a ranking has been told, from which its session can be built again at any time."""

from collections.abc import Callable
from typing import Any, TypeVar, TypeVarTuple

from lesort.ranking.evidence import Task
from lesort.ranking.facts import Pair
from lesort.ranking.journal.format import Answer
from lesort.ranking.session import Session, resumed

_Args = TypeVarTuple("_Args")
_T = TypeVar("_T")
# A call of `Session.propose`, `tell`, `close` or `postpone`, with its arguments.
Event = tuple[Callable[..., object], tuple[Any, ...]]


class History:
    """`recalled` are the answers that a session begins with, and its events follow them."""

    def __init__(self, task: Task, recalled: dict[Pair, Answer]) -> None:
        self.task, self._recalled = task, recalled
        self._carried: set[Pair] = set()  # Those that were told here, to an earlier session.
        self._events: list[Event] = []
        self._session: Session | None = None  # None while an interruption may have broken it.

    @property
    def session(self) -> Session:
        if self._session is None:
            session = resumed(self.task, self._recalled)
            for call, args in self._events:
                call(session, *args)
            self._session = session
        return self._session

    @property
    def asked(self) -> int:
        return len(self._carried) + len(self.session.answered)

    def has_answer(self, pair: Pair, ever: bool) -> bool:
        """Whether it was told one; or, with `ever`, the journal had one."""
        earlier = self._recalled if ever else self._carried
        ways = (way for way in (pair, pair[::-1]) if self.task.spelling(*way) == pair)
        return pair in self.session.answered or any(way in earlier for way in ways)

    def record(self, call: Callable[[Session, *_Args], _T], *args: *_Args) -> _T:
        """Ctrl-C may come anywhere in here. The events then rebuild the session."""
        session, self._session = self.session, None
        self._events.append((call, args))
        result, self._session = call(session, *args), session
        return result

    def undo(self) -> Pair:
        """Take back the last answer about items that are present."""
        told = [(at, a[0]) for at, (call, a) in enumerate(self._events) if call is Session.tell]
        ours = [pair for pair in self._recalled if max(pair) < self.task.size]
        if not told and not ours:
            raise IndexError("there is no answer to undo")
        self._session = None
        at, pair = told[-1] if told else (0, ours[-1])
        del self._events[at:]
        if not told:
            self._carried.discard(pair)
            del self._recalled[pair]
        return pair

    def forget(self, positions: set[int]) -> list[Pair]:
        """Take back the answers about these. A new session begins with the others."""
        told: dict[Pair, Answer] = dict(a for call, a in self._events if call is Session.tell)
        answers = told | self._recalled  # A pair's first answer stands, as in the journal.
        pairs = [*self._recalled, *told]
        self._session = None
        kept = {pair: answers[pair] for pair in pairs if positions.isdisjoint(pair)}
        self._recalled, self._events = kept, []
        self._carried = kept.keys() & {*self._carried, *told}
        return [pair for pair in pairs if pair not in kept]
