"""All that a ranking has been told, from which its session can be built again at any time."""

from lesort.ranking.evidence import Fact, Task
from lesort.ranking.session import Event, Session, resumed
from lesort.ranking.strategies.strategy import Pair, pair_of


class History:
    """`recalled` are the facts that a session begins with, and its events follow them."""

    def __init__(self, task: Task, recalled: list[Fact], widths: dict[Fact, int]) -> None:
        self.task, self._recalled, self._widths = task, recalled, widths
        self._carried = 0  # The last so many recalled facts were told here, to an earlier session.
        self._events: list[Event] = []
        self._session: Session | None = None  # None while an interruption may have broken it.
        self._earlier: dict[Pair, bool] | None = None  # The recalled pairs, and if each is carried.

    @property
    def session(self) -> Session:
        if self._session is None:
            session = resumed(self.task, self._recalled, self._widths)
            for event in self._events:
                session.apply(event)
            self._session = session
        return self._session

    @property
    def asked(self) -> int:
        return self._carried + len(self.session.answered)

    def has_answer(self, pair: Pair, ever: bool) -> bool:
        """Whether it was told one; or, with `ever`, the journal had one."""
        if self._earlier is None:
            facts, journalled = enumerate(self._recalled), self._journalled()
            self._earlier = {pair_of(a, b): at >= journalled for at, (a, b, _) in facts}
        told = self._earlier.get(pair)
        return pair in self.session.answered or (told is not None and (told or ever))

    def apply(self, event: Event) -> None:
        """Ctrl-C may come anywhere in here. The events then rebuild the session."""
        session, self._session = self.session, None
        self._events.append(event)
        session.apply(event)
        self._session = session

    def undo(self) -> Fact:
        """Take back the last answer about items that are present."""
        told = self._told()
        ours = [at for at, fact in enumerate(self._recalled) if max(fact[:2]) < self.task.size]
        if not told and not ours:
            raise IndexError("there is no answer to undo")
        self._session = self._earlier = None
        if told:
            at, fact = told.popitem()
            del self._events[at:]
            return fact
        self._events, self._carried = [], max(self._carried - 1, 0)
        return self._recalled.pop(ours[-1])

    def forget(self, positions: set[int]) -> list[Fact]:
        """Take back the answers about these. A new session begins with the others."""
        facts, journalled = [*self._recalled, *self._told().values()], self._journalled()
        kept = [at for at, fact in enumerate(facts) if positions.isdisjoint(fact[:2])]
        self._session = self._earlier = None
        self._recalled, self._events = [facts[at] for at in kept], []
        self._carried = sum(at >= journalled for at in kept)
        return [fact for fact in facts if not positions.isdisjoint(fact[:2])]

    def _told(self) -> dict[int, Fact]:
        """The answers among the events, by their places."""
        return {at: event for at, event in enumerate(self._events) if event and len(event) == 3}

    def _journalled(self) -> int:
        return len(self._recalled) - self._carried
