"""Checks on the API's options, with messages that say what to pass instead."""

import operator
import os
from collections.abc import Callable
from typing import Literal, Protocol, SupportsIndex, TypedDict, get_args

from lesort._comparer import ASYNC_CMP

Method = Literal["adaptive", "paper"]
Check = Literal["budget", "all"]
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


MAX_ORDER = 64
_DEFAULT_ORDER = {"adaptive": 4, "paper": 0}
_CHECKS = get_args(Check)


def resolve_order(order: SupportsIndex | None, method: Method) -> int:
    """The order to run at, once it and the method are known to be valid."""
    _require_choice("method", method, tuple(_DEFAULT_ORDER))
    if order is None:
        return _DEFAULT_ORDER[method]
    wanted = f"order must be an integer from 0 to {MAX_ORDER}, not {order!r}"
    if isinstance(order, bool) or not hasattr(order, "__index__"):
        raise TypeError(wanted)
    if not 0 <= operator.index(order) <= MAX_ORDER:
        raise ValueError(wanted)
    return operator.index(order)


def checks_all(check: Check) -> bool:
    """Whether the argument or the environment asks for every contract."""
    _require_choice("check", check, _CHECKS)
    setting = os.environ.get("LESORT_CHECK") or "budget"
    _require_choice("LESORT_CHECK", setting, _CHECKS)
    return "all" in (check, setting)


def require_function(name: str, function: object) -> None:
    if function is not None and not callable(function):
        raise TypeError(f"{name} must be callable or None, not {type(function).__name__}")


def refuse_async(cmp: object) -> None:
    import inspect  # Slow to load, and only `cmp` needs it.

    if inspect.iscoroutinefunction(cmp) or inspect.isasyncgenfunction(cmp):
        raise TypeError(ASYNC_CMP)


def _require_choice(name: str, value: object, choices: tuple[str, ...]) -> None:
    if value not in choices:
        raise ValueError(f"{name} must be {' or '.join(map(repr, choices))}, not {value!r}")
