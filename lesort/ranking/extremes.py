"""`nsmallest` and `nlargest`, as heapq has them, in the comparisons of a tournament.

>>> nsmallest(2, "TORONTO"), nlargest(2, "TORONTO")
(['N', 'O'], ['T', 'T'])
"""

from __future__ import annotations

import operator
import os
from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, Any, SupportsIndex

from lesort import _options
from lesort.ranking.ranking import Ranking

if TYPE_CHECKING:
    from typing import Generic, Protocol, TypedDict, TypeVar, Unpack, overload

    from _typeshed import SupportsRichComparison, SupportsRichComparisonT

    from lesort._options import Sign

    _T = TypeVar("_T")
    _K = TypeVar("_K")

    class _Options(TypedDict, Generic[_T], total=False):
        name: Callable[[_T], object] | None
        dedupe: bool
        journal: str | os.PathLike[str] | None
        criterion: str | None
        workers: SupportsIndex
        max_comparisons: SupportsIndex | None
        progress: _options.Progress | None

    class _Extremes(Protocol):
        @overload
        def __call__(
            self,
            n: SupportsIndex,
            iterable: Iterable[SupportsRichComparisonT],
            key: None = None,
            *,
            cmp: None = None,
            **options: Unpack[_Options[SupportsRichComparisonT]],
        ) -> list[SupportsRichComparisonT]: ...
        @overload
        def __call__(
            self,
            n: SupportsIndex,
            iterable: Iterable[_T],
            key: Callable[[_T], SupportsRichComparison],
            *,
            cmp: None = None,
            **options: Unpack[_Options[_T]],
        ) -> list[_T]: ...
        @overload
        def __call__(
            self,
            n: SupportsIndex,
            iterable: Iterable[_T],
            key: None = None,
            *,
            cmp: Callable[[_T, _T], Sign],
            **options: Unpack[_Options[_T]],
        ) -> list[_T]: ...
        @overload
        def __call__(
            self,
            n: SupportsIndex,
            iterable: Iterable[_T],
            key: Callable[[_T], _K],
            *,
            cmp: Callable[[_K, _K], Sign],
            **options: Unpack[_Options[_T]],
        ) -> list[_T]: ...


def _extremes(called: str, reverse: bool) -> _Extremes:
    def find(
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
        """The first `n` items in this direction, as `sorted` has them, in few comparisons."""
        _options.require_function("cmp", cmp)
        # One `<` is enough while input order settles ties, but not for twins or a reordered list.
        ties, top = dedupe or journal is not None, max(operator.index(n), 0)
        if cmp is None:
            cmp = lambda a, b: -1 if a < b else 1 if not ties or b < a else 0  # noqa: E731
        kept: Any = {"dedupe": dedupe, "journal": journal, "name": name, "criterion": criterion}
        limits: Any = {"workers": workers, "max_comparisons": max_comparisons}
        with Ranking(iterable, key=key, reverse=reverse, top=top, **kept) as ranking:
            return ranking.run(cmp, progress=progress, **limits)

    find.__name__ = find.__qualname__ = called
    return find


nsmallest, nlargest = _extremes("nsmallest", False), _extremes("nlargest", True)
