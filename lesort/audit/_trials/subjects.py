"""The sorts under audit, each with the bound to which it is held."""

import inspect
import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from itertools import islice
from typing import Any, get_args

import lesort
from lesort._options import Method
from lesort.audit._text import describe, name_of
from lesort.audit._trials.bounds import BOUNDS, Bound, Misuse
from lesort.audit._trials.probes import Probe, Referee
from lesort.audit._trials.watchdog import Stuck, watching

Sorter = Callable[[list[Any]], object]

METHODS: tuple[Method, ...] = get_args(Method)
TIMEOUT = 5.0
_ITEMS_A_SECOND = 100_000  # A sorter may rightly take longer to copy a long list.
_WANTED = "a sorter takes one list, and returns the sorted items or sorts the list in place"


@contextmanager
def default_checks() -> Iterator[None]:
    """LESORT_CHECK would add comparisons and work that are no part of the sort."""
    setting = os.environ.pop("LESORT_CHECK", None)
    try:
        yield
    finally:
        if setting is not None:
            os.environ["LESORT_CHECK"] = setting


@dataclass(frozen=True)
class Subject:
    name: str
    sort: Callable[[list[Probe], int], object]
    bound: Bound
    timeout: float = 0  # The seconds for which it may go without comparing; 0 for any.
    stable: bool = True  # Whether equal items must keep their order.
    theorem: str | None = None  # Whose, if it is lesort's and is held to all of its own theorem.

    def held_to(self, bound: str) -> "Subject":
        """The same sort, with this bound alone."""
        return replace(self, bound=BOUNDS[bound], theorem=None)

    def arrange(self, referee: Referee, probes: list[Probe], order: int) -> list[object]:
        """What the sort returns or, if that is None, what it leaves in its list."""
        given = probes.copy()
        with default_checks(), watching(self.timeout) as sorts:
            try:
                sorts.append((lambda: referee.asked, self.timeout + len(probes) / _ITEMS_A_SECOND))
                result = self.sort(given, order)
                return self._items(given if result is None else result, len(probes))
            finally:
                del sorts[-1:]

    def _items(self, result: Any, size: int) -> list[object]:
        if isinstance(result, Probe):  # It has lost the list around an item: a fault in sorting.
            raise TypeError("an item was returned in place of a list")
        if not isinstance(result, Iterable) and not hasattr(result, "__getitem__"):
            if inspect.iscoroutine(result):
                result.close()
            raise Misuse(f"{self.name} returned a value of type {type(result).__name__}; {_WANTED}")
        # One too many is enough for a verdict, and an iterator may never end.
        return list(islice(result, size + 1))


def of_method(method: Method, bound: Bound | None = None) -> Subject:
    def sort(probes: Sequence[Probe], order: int) -> object:
        return lesort.sorted(probes, method=method, order=order)

    bound = bound or BOUNDS[method]
    return Subject(method, sort, bound, theorem=method if method == bound.name else None)


def of_sorter(
    sorter: Sorter, name: str | None = None, bound: Bound | None = None, timeout: float = TIMEOUT
) -> Subject:
    """Anyone's sort. It is not told the context length."""
    if not callable(sorter):
        raise TypeError(f"sorter must be callable, not {type(sorter).__name__}")
    name = name or name_of(sorter)
    subject = Subject(name, lambda probes, _: sorter(probes), bound or BOUNDS["paper"], timeout)
    try:
        inspect.signature(sorter).bind([])
    except (TypeError, ValueError):
        # A decorator may supply the other arguments, and a built-in may have no signature.
        _try_a_call(subject)
    return subject


def _try_a_call(subject: Subject) -> None:
    try:
        subject.arrange(Referee(lambda a, b: False), [], 0)
    except Misuse:
        raise
    except TypeError as error:
        raise Misuse(f"{subject.name} refused a list with {describe(error)}; {_WANTED}") from error
    except (Exception, SystemExit, Stuck):
        return  # The trials report these.
