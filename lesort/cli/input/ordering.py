"""The user's own code: `module:function`, and the order that --key and --cmp define."""

import atexit
import importlib
import inspect
import operator
import os
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from decimal import Decimal
from functools import cmp_to_key
from itertools import pairwise
from numbers import Number, Real
from typing import Any, NamedTuple

from lesort import ContractViolation
from lesort.audit._text import describe
from lesort.cli.errors import Refusal, quoted
from lesort.cli.files.document import Document
from lesort.cli.input.arranging import Arrangement
from lesort.cli.terminal import stdout_to_stderr
from lesort.keys.three_way import sign_of

Cmp = Callable[[Any, Any], Any]
_MAY_HOLD_NUMBERS = Number, tuple, list, dict
_NAN = "it returned NaN, which has no place in an order"


@contextmanager
def users_code(failure: str) -> Iterator[None]:
    """Keep its printing out of the result, and make a refusal of whatever it raises."""
    try:
        with stdout_to_stderr():
            yield
    except (Refusal, ContractViolation, MemoryError):
        raise
    except (Exception, SystemExit) as error:
        raise Refusal(f"{failure}: {describe(error)}") from None


def load_function(flag: str, name: str) -> Callable[..., Any]:
    module, _, attribute = name.partition(":")
    if not module or not attribute:
        raise Refusal(f"{flag} takes module:function, such as builtins:sorted, not {name!r}")
    if module.endswith(".py"):
        raise Refusal(f"{flag} takes a module's name, not a file's: run in its folder, without .py")
    if os.getcwd() not in sys.path:
        sys.path.insert(0, os.getcwd())
    with users_code(f"{flag} {name} cannot be loaded"):
        function: object = operator.attrgetter(attribute)(importlib.import_module(module))
    atexit.register(os.dup2, 2, 1)  # Runs before its own handlers do, which may print too.
    if not callable(function):
        raise Refusal(f"{flag} {name} is a {type(function).__name__}, not a function")
    return function


def _holds_nan(value: object) -> bool:
    if isinstance(value, tuple | list):
        return any(_holds_nan(part) for part in value)
    if isinstance(value, Decimal):
        return value.is_nan()
    return isinstance(value, Real) and bool(value != value)


class Ordering:
    def __init__(
        self, key: str | None, cmp: str | None, arrangement: Arrangement, *, by_person: bool
    ) -> None:
        self._by_less_than, self._arrangement = cmp is None and not by_person, arrangement
        self._key = None if key is None else load_function("--key", key)
        self.cmp = None if cmp is None else load_function("--cmp", cmp)

    def keys(self, document: Document) -> Sequence[Any]:
        """What `cmp`, or else `<`, is to compare."""
        arrangement, columns = self._arrangement, document.columns
        ours = self._by_less_than and (self._key is None or len(columns) == 1)
        changed = any(map(arrangement.changes, columns))
        if changed and not ours:
            raise Refusal(
                "--natural, --empty-last, :natural and :reverse do not go with --cmp, --ask, or a "
                "--key for several columns, which decide the order themselves; --reverse does"
            )
        for column in columns:
            if ours and self._key is None:
                arrangement.check(document, column)
            document.notes += filter(None, [arrangement.note_of_empty_cells(column, ours=ours)])
        keys = document.keys if self._key is None else self._applied(self._key, document)
        if not changed:
            return keys
        with users_code("the items cannot be compared"):
            if len(columns) == 1:
                return arrangement.keys(columns[0], keys)
            return list(zip(*(arrangement.keys(c, c.values) for c in columns), strict=True))

    def _applied(self, function: Callable[[Any], Any], document: Document) -> list[Any]:
        keys: list[Any] = []
        try:
            with users_code("--key failed"):
                for value in document.keys:
                    key = function(value)  # map() would take its StopIteration for the end.
                    if self._by_less_than and _holds_nan(key):
                        raise ValueError(_NAN)
                    keys.append(key)
        except Refusal as refusal:
            raise Refusal(f"{document.place(len(keys))}: {refusal}") from None
        return keys


class _Spelt(NamedTuple):
    """A key that is `==` only to one that is spelt alike. To Python, true is 1, and 1 is 1.0."""

    key: Any
    spelling: str


def _bare(key: Any) -> Any:
    return key.key if type(key) is _Spelt else key


class Judge:
    """Compares a document's keys, and names the two items wherever that fails."""

    def __init__(
        self, document: Document, keys: Sequence[Any], cmp: Cmp | None, *, dedupe: bool
    ) -> None:
        if dedupe and cmp is not None:
            keys = [_Spelt(k, repr(k)) if isinstance(k, _MAY_HOLD_NUMBERS) else k for k in keys]
        self.document, self.keys, self._cmp = document, keys, cmp
        self.has_cmp = cmp is not None
        self.is_async = cmp is not None and any(
            map(inspect.iscoroutinefunction, (cmp, inspect.unwrap(cmp), type(cmp).__call__))
        )

    def sign(self, a: Any, b: Any) -> int:
        """Negative if the key `a` comes first."""
        try:
            if self._cmp is None:
                return -1 if a < b else 1 if b < a else 0
            return _checked(self._cmp(_bare(a), _bare(b)))
        except KeyboardInterrupt:
            raise
        except BaseException as error:  # Such as SystemExit, or asyncio's CancelledError.
            raise self._failure(a, b, error) from None

    async def awaited_sign(self, a: Any, b: Any) -> int:
        assert self._cmp is not None
        try:
            answer = self._cmp(_bare(a), _bare(b))
            return _checked(await answer if inspect.isawaitable(answer) else answer)
        except BaseException as error:
            import asyncio  # Loaded by now.

            task = asyncio.current_task()
            if isinstance(error, KeyboardInterrupt | GeneratorExit) or (task and task.cancelling()):
                raise
            raise self._failure(a, b, error) from None

    @contextmanager
    def at_work(self) -> Iterator[None]:
        """For a sort of the keys. Wrapping each `<` would slow it, so the pair is sought after."""
        with users_code("the items cannot be compared"):
            try:
                yield
            except TypeError:
                if self._cmp is None:
                    for a, b in pairwise(self.keys):
                        self.sign(a, b)
                raise

    def comparable(self, *, dedupe: bool = False) -> Sequence[Any]:
        """The keys, with `cmp` behind their `<`."""
        if self.is_async:
            raise Refusal("only lesort sort takes an async --cmp")
        if self._cmp is None:
            return self.keys
        key = cmp_to_key(lambda a, b: 0 if dedupe and a == b else self.sign(a, b))
        return list(map(key, self.keys))

    def _failure(self, a: object, b: object, error: BaseException) -> Refusal:
        # Items that share one key are alike to the comparison, so any of them may be named.
        first = next((at for at, key in enumerate(self.keys) if key is a), None)
        second = next((at for at, key in enumerate(self.keys) if key is b and at != first), None)
        pair = " and ".join(
            quoted(str(_bare(key))) if at is None else named(self.document, at)
            for at, key in ((first, a), (second, b))
        )
        problem = f"--cmp failed on {pair}" if self.has_cmp else f"{pair} cannot be compared"
        return Refusal(f"{problem}: {describe(error)}")


def _checked(answer: object) -> int:
    if type(answer) is int:
        return answer
    if inspect.iscoroutine(answer):
        answer.close()
        raise TypeError("it returned a coroutine; declare it with async def")
    if _holds_nan(answer):
        raise ValueError(_NAN)
    return sign_of(answer)


def named(document: Document, position: int) -> str:
    return f"{document.place(position)} ({quoted(document.spelling(position))})"
