"""`nsmallest` and `nlargest`, as heapq has them, in the comparisons of a tournament."""

from __future__ import annotations

import operator
import os
from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, Any, SupportsIndex, TypedDict, TypeVar, overload

from lesort import _options
from lesort.ranking.ranking import Ranking

if TYPE_CHECKING:
    from typing import Unpack

    from _typeshed import SupportsRichComparison, SupportsRichComparisonT

    from lesort._options import Sign

_T = TypeVar("_T")
_K = TypeVar("_K")


class _Options(TypedDict, total=False):
    """The options whose types do not depend on the items'."""

    dedupe: bool
    journal: str | os.PathLike[str] | None
    criterion: str | None
    workers: SupportsIndex
    max_comparisons: SupportsIndex | None
    progress: _options.Progress | None


@overload
def nsmallest(
    n: SupportsIndex,
    iterable: Iterable[SupportsRichComparisonT],
    key: None = None,
    *,
    cmp: None = None,
    name: Callable[[SupportsRichComparisonT], object] | None = None,
    **options: Unpack[_Options],
) -> list[SupportsRichComparisonT]: ...
@overload
def nsmallest(
    n: SupportsIndex,
    iterable: Iterable[_T],
    key: Callable[[_T], SupportsRichComparison],
    *,
    cmp: None = None,
    name: Callable[[_T], object] | None = None,
    **options: Unpack[_Options],
) -> list[_T]: ...
@overload
def nsmallest(
    n: SupportsIndex,
    iterable: Iterable[_T],
    key: None = None,
    *,
    cmp: Callable[[_T, _T], Sign],
    name: Callable[[_T], object] | None = None,
    **options: Unpack[_Options],
) -> list[_T]: ...
@overload
def nsmallest(
    n: SupportsIndex,
    iterable: Iterable[_T],
    key: Callable[[_T], _K],
    *,
    cmp: Callable[[_K, _K], Sign],
    name: Callable[[_T], object] | None = None,
    **options: Unpack[_Options],
) -> list[_T]: ...
def nsmallest(
    n: SupportsIndex,
    iterable: Iterable[Any],
    key: Callable[[Any], Any] | None = None,
    *,
    cmp: Callable[[Any, Any], Any] | None = None,
    name: Callable[[Any], object] | None = None,
    dedupe: bool = False,
    journal: str | os.PathLike[str] | None = None,
    criterion: str | None = None,
    workers: SupportsIndex = 1,
    max_comparisons: SupportsIndex | None = None,
    progress: _options.Progress | None = None,
) -> list[Any]:
    """`sorted(iterable, key=key)[:n]`, in few comparisons.

    >>> nsmallest(2, "TORONTO")
    ['N', 'O']
    """
    judge, top = _judge(cmp, dedupe or journal is not None), max(operator.index(n), 0)
    with Ranking(
        iterable,
        key=key,
        top=top,
        dedupe=dedupe,
        journal=journal,
        name=name,
        criterion=criterion,
    ) as ranking:
        return ranking.run(
            judge, workers=workers, max_comparisons=max_comparisons, progress=progress
        )


@overload
def nlargest(
    n: SupportsIndex,
    iterable: Iterable[SupportsRichComparisonT],
    key: None = None,
    *,
    cmp: None = None,
    name: Callable[[SupportsRichComparisonT], object] | None = None,
    **options: Unpack[_Options],
) -> list[SupportsRichComparisonT]: ...
@overload
def nlargest(
    n: SupportsIndex,
    iterable: Iterable[_T],
    key: Callable[[_T], SupportsRichComparison],
    *,
    cmp: None = None,
    name: Callable[[_T], object] | None = None,
    **options: Unpack[_Options],
) -> list[_T]: ...
@overload
def nlargest(
    n: SupportsIndex,
    iterable: Iterable[_T],
    key: None = None,
    *,
    cmp: Callable[[_T, _T], Sign],
    name: Callable[[_T], object] | None = None,
    **options: Unpack[_Options],
) -> list[_T]: ...
@overload
def nlargest(
    n: SupportsIndex,
    iterable: Iterable[_T],
    key: Callable[[_T], _K],
    *,
    cmp: Callable[[_K, _K], Sign],
    name: Callable[[_T], object] | None = None,
    **options: Unpack[_Options],
) -> list[_T]: ...
def nlargest(
    n: SupportsIndex,
    iterable: Iterable[Any],
    key: Callable[[Any], Any] | None = None,
    *,
    cmp: Callable[[Any, Any], Any] | None = None,
    name: Callable[[Any], object] | None = None,
    dedupe: bool = False,
    journal: str | os.PathLike[str] | None = None,
    criterion: str | None = None,
    workers: SupportsIndex = 1,
    max_comparisons: SupportsIndex | None = None,
    progress: _options.Progress | None = None,
) -> list[Any]:
    """`sorted(iterable, key=key, reverse=True)[:n]`, in few comparisons.

    >>> nlargest(2, "TORONTO")
    ['T', 'T']
    """
    judge, top = _judge(cmp, dedupe or journal is not None), max(operator.index(n), 0)
    with Ranking(
        iterable,
        key=key,
        reverse=True,
        top=top,
        dedupe=dedupe,
        journal=journal,
        name=name,
        criterion=criterion,
    ) as ranking:
        return ranking.run(
            judge, workers=workers, max_comparisons=max_comparisons, progress=progress
        )


def _judge(cmp: Callable[[Any, Any], Any] | None, ties: bool) -> Callable[[Any, Any], Any]:
    """One `<` is enough while input order settles ties, but not for twins or a reordered list."""
    _options.require_function("cmp", cmp)
    if cmp is not None:
        return cmp
    return lambda a, b: -1 if a < b else 1 if not ties or b < a else 0
