"""Checks on the API's options, with messages that say what to pass instead."""

import operator
import os
import reprlib
from collections.abc import Callable, Iterable
from typing import Any, Literal, NamedTuple, Protocol, SupportsIndex, TypedDict, TypeVar, get_args

from lesort.keys.three_way import ASYNC_CMP
from lesort.referee.packed import MOST_ITEMS

_T = TypeVar("_T")

Method = Literal["adaptive", "paper"]
Check = Literal["budget", "result", "all"]
Progress = Callable[[int, int], object]


class Sign(Protocol):
    """What `cmp` returns: anything that can be held against zero."""

    def __lt__(self, zero: int, /) -> object: ...
    def __gt__(self, zero: int, /) -> object: ...


class Options(TypedDict, total=False):
    """The options whose types do not depend on the items'."""

    reverse: bool
    order: SupportsIndex | None
    method: Method
    check: Check
    progress: Progress | None
    dedupe: bool


MAX_ORDER = 64
_WANTED_ORDER = f"order must be an integer from 0 to {MAX_ORDER}"
_DEFAULT_ORDER = {"adaptive": 4, "paper": 0}
_METHODS: tuple[Method, ...] = get_args(Method)
_CHECKS: tuple[Check, ...] = get_args(Check)


class Settings(NamedTuple):
    """A call's options, once they are known to be valid."""

    key: Callable[[Any], Any] | None
    reverse: bool
    cmp: Callable[[Any, Any], Any] | None
    order: int
    method: Method
    check: Check
    progress: Progress | None
    dedupe: bool


def settings(
    key: Callable[[Any], Any] | None,
    reverse: bool,
    cmp: Callable[[Any, Any], Any] | None,
    order: SupportsIndex | None,
    method: Method,
    check: Check,
    progress: Progress | None,
    dedupe: bool,
) -> Settings:
    if reverse is not False:
        [].sort(reverse=reverse)  # What counts as a flag differs between Python versions.
    if not (key is None and cmp is None and progress is None):
        require_functions(key, cmp, progress)
    order, check = resolve_order(order, method), strictest_check(check)
    return Settings(key, bool(reverse), cmp, order, method, check, progress, dedupe)


def resolve_order(order: SupportsIndex | None, method: Method) -> int:
    """The order to run at, once it and the method are known to be valid."""
    _require_choice("method", method, _METHODS)
    return _DEFAULT_ORDER[method] if order is None else _valid_order(order)


def _valid_order(order: SupportsIndex) -> int:
    try:
        number = operator.index(order)
    except TypeError:
        number = None
    if number is None or isinstance(order, bool):
        raise TypeError(f"{_WANTED_ORDER}, not {reprlib.repr(order)}")
    if not 0 <= number <= MAX_ORDER:
        # Python refuses to print an integer of thousands of digits.
        shown = number if number.bit_length() <= 64 else f"one of {number.bit_length()} bits"
        raise ValueError(f"{_WANTED_ORDER}, not {shown}")
    return number


def strictest_check(check: Check) -> Check:
    """The argument or the environment's setting, whichever asks for more."""
    _require_choice("check", check, _CHECKS)
    setting = os.environ.get("LESORT_CHECK")
    if not setting:
        return check
    _require_choice("LESORT_CHECK", setting, _CHECKS)
    return _CHECKS[max(_CHECKS.index(check), _CHECKS.index(setting))]


def listed(iterable: Iterable[_T]) -> list[_T]:
    """A list of the items. If there are too many, and that can be known, none is read."""
    size = operator.length_hint(iterable)
    if size > MOST_ITEMS or (size := len(items := list(iterable))) > MOST_ITEMS:
        raise OverflowError(f"lesort sorts at most {MOST_ITEMS:,} items, not {size:,}")
    return items


def require_functions(key: object, cmp: object, progress: object) -> None:
    require_function("key", key)
    require_function("cmp", cmp)
    require_function("progress", progress)
    if cmp is not None:
        refuse_async(cmp)


def require_function(name: str, function: object) -> None:
    if function is not None and not callable(function):
        raise TypeError(f"{name} must be callable or None, not {type(function).__name__}")


def refuse_async(cmp: object) -> None:
    import inspect  # Slow to load, and only `cmp` needs it.

    if inspect.iscoroutinefunction(cmp) or inspect.isasyncgenfunction(cmp):
        raise TypeError(ASYNC_CMP)


def _require_choice(name: str, value: object, choices: tuple[str, ...]) -> None:
    if not isinstance(value, str) or value not in choices:
        named = f"{', '.join(map(repr, choices[:-1]))} or {choices[-1]!r}"
        raise ValueError(f"{name} must be {named}, not {value!r}")
