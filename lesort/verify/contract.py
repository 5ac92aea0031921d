"""A contract as it stands in its docstring, read so that any tool can run it."""

import inspect
import re
from collections.abc import Callable
from typing import Any

_LINE = re.compile(r"^\s*(pre|post): (.+)$", re.MULTILINE)


class Contract:
    def __init__(self, function: Callable[..., object]) -> None:
        self.function, text = function, function.__doc__ or ""
        self.module: str = function.__globals__["__name__"]
        self.name = f"{self.module.rpartition('.')[2]}.{function.__name__}"
        self.domain = (text[:1].lower() + text[1:]).partition("\n")[0].removesuffix(".")
        self.types = {n: p.annotation for n, p in inspect.signature(function).parameters.items()}
        self.pre, self.post = (
            [line for kind, line in _LINE.findall(text) if kind == wanted]
            for wanted in ("pre", "post")
        )
        if not self.post:  # CrossHair itself would pass over it in silence.
            raise ValueError(f"{self.name} has no `post:` line")
        self.given = self._compiled(self.pre or ["True"], "")
        self._holds = self._compiled(self.post, ", __return__")

    def _compiled(self, lines: list[str], more: str) -> Any:
        both = " and ".join(f"({line})" for line in lines)
        return eval(f"lambda {', '.join(self.types)}{more}: {both}", self.function.__globals__)

    def check(self, *arguments: object) -> None:
        """Run the function, and raise unless its postcondition holds."""
        if not self._holds(*arguments, self.function(*arguments)):
            raise AssertionError("the postcondition is false")

    def script(self, arguments: tuple[object, ...]) -> str:
        """Python that fails as `check` does."""
        values = [f"{name} = {value!r}" for name, value in zip(self.types, arguments, strict=True)]
        call = f"__return__ = {self.function.__name__}({', '.join(self.types)})"
        asserts = [f"assert {line}" for line in self.post]
        return "\n".join([f"from {self.module} import *", *values, call, *asserts])
