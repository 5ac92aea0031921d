"""The public functions. docs/api.md is their reference."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, Any, SupportsIndex, TypeVar, overload

from lesort._check_order import require_order
from lesort._options import (
    Check,
    Method,
    Progress,
    listed,
    require_functions,
    resolve_order,
    settings,
)
from lesort._report import BUDGETS, Report, measured
from lesort._run import run
from lesort_spec.entropy import entropy as empirical_entropy

if TYPE_CHECKING:
    from typing import Unpack

    from _typeshed import SupportsRichComparison, SupportsRichComparisonT

    from lesort._options import Options, Sign

_T = TypeVar("_T")
_K = TypeVar("_K")


@overload
def sorted(
    iterable: Iterable[SupportsRichComparisonT],
    /,
    *,
    key: None = None,
    cmp: None = None,
    **options: Unpack[Options],
) -> list[SupportsRichComparisonT]: ...
@overload
def sorted(
    iterable: Iterable[_T],
    /,
    *,
    key: Callable[[_T], SupportsRichComparison],
    cmp: None = None,
    **options: Unpack[Options],
) -> list[_T]: ...
@overload
def sorted(
    iterable: Iterable[_T],
    /,
    *,
    key: None = None,
    cmp: Callable[[_T, _T], Sign],
    **options: Unpack[Options],
) -> list[_T]: ...
@overload
def sorted(
    iterable: Iterable[_T],
    /,
    *,
    key: Callable[[_T], _K],
    cmp: Callable[[_K, _K], Sign],
    **options: Unpack[Options],
) -> list[_T]: ...
def sorted(
    iterable: Iterable[Any],
    /,
    *,
    key: Callable[[Any], Any] | None = None,
    reverse: bool = False,
    cmp: Callable[[Any, Any], Any] | None = None,
    order: SupportsIndex | None = None,
    method: Method = "adaptive",
    check: Check = "budget",
    progress: Progress | None = None,
    dedupe: bool = False,
) -> list[Any]:
    """A new list of the items in stable order, in few comparisons if they are predictable.

    >>> sorted("TORONTO")
    ['N', 'O', 'O', 'O', 'R', 'T', 'T']
    """
    chosen = settings(key, reverse, cmp, order, method, check, progress, dedupe)
    items = listed(iterable)
    return run(items, chosen, ties=False)[0].arranged(items)


@overload
def sort(
    a_list: list[SupportsRichComparisonT],
    /,
    *,
    key: None = None,
    cmp: None = None,
    **options: Unpack[Options],
) -> None: ...
@overload
def sort(
    a_list: list[_T],
    /,
    *,
    key: Callable[[_T], SupportsRichComparison],
    cmp: None = None,
    **options: Unpack[Options],
) -> None: ...
@overload
def sort(
    a_list: list[_T],
    /,
    *,
    key: None = None,
    cmp: Callable[[_T, _T], Sign],
    **options: Unpack[Options],
) -> None: ...
@overload
def sort(
    a_list: list[_T],
    /,
    *,
    key: Callable[[_T], _K],
    cmp: Callable[[_K, _K], Sign],
    **options: Unpack[Options],
) -> None: ...
def sort(
    a_list: list[Any],
    /,
    *,
    key: Callable[[Any], Any] | None = None,
    reverse: bool = False,
    cmp: Callable[[Any, Any], Any] | None = None,
    order: SupportsIndex | None = None,
    method: Method = "adaptive",
    check: Check = "budget",
    progress: Progress | None = None,
    dedupe: bool = False,
) -> None:
    """Sort a list in place. As with `list.sort`, it looks empty meanwhile.

    >>> numbers = [3, 1, 2]
    >>> sort(numbers, reverse=True)
    >>> numbers
    [3, 2, 1]
    """
    chosen = settings(key, reverse, cmp, order, method, check, progress, dedupe)
    if not isinstance(a_list, list):
        raise TypeError(f"sort needs a list, not {type(a_list).__name__}; use lesort.sorted")
    items = listed(list.copy(a_list))
    result: list[Any] | None = None

    def arrange(_: object) -> int:
        nonlocal result
        if result is None:
            result = run(items, chosen, ties=False)[0].arranged(items)
        return 0

    try:
        # Work as list.sort's key function. It alone can notice a change that is undone again,
        # and can hide the items and put them back without needing memory.
        list.sort(a_list, key=arrange)
        arrange(None)  # An empty list has not called it.
    finally:
        if result is not None:
            list.__setitem__(a_list, slice(None), result)  # If this fails, it changes nothing.


@overload
def argsort(
    iterable: Iterable[SupportsRichComparisonT],
    /,
    *,
    key: None = None,
    cmp: None = None,
    **options: Unpack[Options],
) -> list[int]: ...
@overload
def argsort(
    iterable: Iterable[_T],
    /,
    *,
    key: Callable[[_T], SupportsRichComparison],
    cmp: None = None,
    **options: Unpack[Options],
) -> list[int]: ...
@overload
def argsort(
    iterable: Iterable[_T],
    /,
    *,
    key: None = None,
    cmp: Callable[[_T, _T], Sign],
    **options: Unpack[Options],
) -> list[int]: ...
@overload
def argsort(
    iterable: Iterable[_T],
    /,
    *,
    key: Callable[[_T], _K],
    cmp: Callable[[_K, _K], Sign],
    **options: Unpack[Options],
) -> list[int]: ...
def argsort(
    iterable: Iterable[Any],
    /,
    *,
    key: Callable[[Any], Any] | None = None,
    reverse: bool = False,
    cmp: Callable[[Any, Any], Any] | None = None,
    order: SupportsIndex | None = None,
    method: Method = "adaptive",
    check: Check = "budget",
    progress: Progress | None = None,
    dedupe: bool = False,
) -> list[int]:
    """The positions of the items, in stable sorted order.

    >>> argsort("TORONTO")
    [4, 1, 3, 6, 2, 0, 5]
    """
    chosen = settings(key, reverse, cmp, order, method, check, progress, dedupe)
    return list(run(listed(iterable), chosen, ties=False)[0].positions)


@overload
def groups(
    iterable: Iterable[SupportsRichComparisonT],
    /,
    *,
    key: None = None,
    cmp: None = None,
    **options: Unpack[Options],
) -> list[list[SupportsRichComparisonT]]: ...
@overload
def groups(
    iterable: Iterable[_T],
    /,
    *,
    key: Callable[[_T], SupportsRichComparison],
    cmp: None = None,
    **options: Unpack[Options],
) -> list[list[_T]]: ...
@overload
def groups(
    iterable: Iterable[_T],
    /,
    *,
    key: None = None,
    cmp: Callable[[_T, _T], Sign],
    **options: Unpack[Options],
) -> list[list[_T]]: ...
@overload
def groups(
    iterable: Iterable[_T],
    /,
    *,
    key: Callable[[_T], _K],
    cmp: Callable[[_K, _K], Sign],
    **options: Unpack[Options],
) -> list[list[_T]]: ...
def groups(
    iterable: Iterable[Any],
    /,
    *,
    key: Callable[[Any], Any] | None = None,
    reverse: bool = False,
    cmp: Callable[[Any, Any], Any] | None = None,
    order: SupportsIndex | None = None,
    method: Method = "adaptive",
    check: Check = "budget",
    progress: Progress | None = None,
    dedupe: bool = False,
) -> list[list[Any]]:
    """The classes of equal items, in order; each keeps its items in input order.

    >>> groups([2, 1.0, 2.0, 1])
    [[1.0, 1], [2, 2.0]]
    """
    chosen = settings(key, reverse, cmp, order, method, check, progress, dedupe)
    items = listed(iterable)
    return run(items, chosen, ties=True)[0].grouped(items)


@overload
def measure(
    iterable: Iterable[SupportsRichComparisonT],
    /,
    *,
    key: None = None,
    cmp: None = None,
    **options: Unpack[Options],
) -> Report: ...
@overload
def measure(
    iterable: Iterable[_T],
    /,
    *,
    key: Callable[[_T], SupportsRichComparison],
    cmp: None = None,
    **options: Unpack[Options],
) -> Report: ...
@overload
def measure(
    iterable: Iterable[_T],
    /,
    *,
    key: None = None,
    cmp: Callable[[_T, _T], Sign],
    **options: Unpack[Options],
) -> Report: ...
@overload
def measure(
    iterable: Iterable[_T],
    /,
    *,
    key: Callable[[_T], _K],
    cmp: Callable[[_K, _K], Sign],
    **options: Unpack[Options],
) -> Report: ...
def measure(
    iterable: Iterable[Any],
    /,
    *,
    key: Callable[[Any], Any] | None = None,
    reverse: bool = False,
    cmp: Callable[[Any, Any], Any] | None = None,
    order: SupportsIndex | None = None,
    method: Method = "adaptive",
    check: Check = "budget",
    progress: Progress | None = None,
    dedupe: bool = False,
) -> Report:
    """Sort, and report the permutation, the comparisons asked and their budget.

    >>> report = measure("TORONTO", method="paper")
    >>> report.comparisons, report.budget
    (16, 44)
    """
    chosen = settings(key, reverse, cmp, order, method, check, progress, dedupe)
    return measured(listed(iterable), chosen)


@overload
def check_order(
    items: Iterable[SupportsRichComparison],
    *,
    key: None = None,
    cmp: None = None,
    progress: Progress | None = None,
) -> None: ...
@overload
def check_order(
    items: Iterable[_T],
    *,
    key: Callable[[_T], SupportsRichComparison],
    cmp: None = None,
    progress: Progress | None = None,
) -> None: ...
@overload
def check_order(
    items: Iterable[_T],
    *,
    key: None = None,
    cmp: Callable[[_T, _T], Sign],
    progress: Progress | None = None,
) -> None: ...
@overload
def check_order(
    items: Iterable[_T],
    *,
    key: Callable[[_T], _K],
    cmp: Callable[[_K, _K], Sign],
    progress: Progress | None = None,
) -> None: ...
def check_order(
    items: Iterable[Any],
    *,
    key: Callable[[Any], Any] | None = None,
    cmp: Callable[[Any, Any], Any] | None = None,
    progress: Progress | None = None,
) -> None:
    """Raise InconsistentOrder unless the comparison is a strict weak order on these items.

    It asks about every pair, both ways, and names the fewest items that break a rule.

    >>> check_order(["pear", "Fig", "fig"], key=str.lower)
    """
    require_functions(key, cmp, progress)
    require_order(listed(items), key, cmp, progress)


def entropy(items: Iterable[SupportsRichComparison], order: SupportsIndex = 0) -> float:
    """The empirical entropy in bits an item, given the `order` items before each.

    >>> round(entropy("TORONTO"), 2), round(entropy("TORONTO", 1), 2)
    (1.84, 0.29)
    """
    resolved = resolve_order(order, "paper")
    return empirical_entropy(_labels(items), resolved)


def budget(
    items: Iterable[SupportsRichComparison],
    order: SupportsIndex | None = None,
    *,
    method: Method = "paper",
) -> int:
    """The most comparisons that `method` may ask on these items, at this `order` or its default.

    >>> budget("TORONTO")
    44
    """
    resolved = resolve_order(order, method)
    return BUDGETS[method](_labels(items), resolved)


def _labels(items: Iterable[object]) -> list[int]:
    """Items need not be hashable, so it takes a sort to tell which are equal."""
    chosen = settings(None, False, None, None, "adaptive", "budget", None, False)
    return list(run(listed(items), chosen, ties=True)[0].ranks)
