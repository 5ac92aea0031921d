"""A seeded fault: one edit to a shipped function's source, and who must notice it."""

import inspect
import textwrap
from collections.abc import Callable, Sequence
from dataclasses import KW_ONLY, dataclass
from types import CodeType

from lesort_spec.claims import Predicate
from proofs_tests.gate.sampled import Sampled
from proofs_tests.gate.symbolic import Symbolic


@dataclass(frozen=True)
class Fault:
    """Both obligations must refute it, and check="all" must find `breaks` false on `items`."""

    lemma: str
    name: str
    function: Callable
    old: str
    new: str
    _: KW_ONLY
    symbolic: Symbolic
    sampled: Sampled
    breaks: Predicate
    items: Sequence = "abracadabra, a cadaver"
    order: int = 0
    method: str = "paper"
    call: Callable | None = None  # What to run in place of that sort, for a fault outside it.

    def inject(self):
        inject(self.function, (self.old, self.new))


def inject(wrapped, *edits):
    """Swap the function's code for good, so call this in a process of its own."""
    function = inspect.unwrap(wrapped)
    source = inspect.getsource(function)
    for old, new in edits:
        if (matches := source.count(old)) != 1:
            raise LookupError(f"{old!r} stands {matches} times in {function.__qualname__}")
        source = source.replace(old, new)
    padding = "\n" * (function.__code__.co_firstlineno - 1)
    module = compile(padding + textwrap.dedent(source), function.__code__.co_filename, "exec")
    (function.__code__,) = (
        constant
        for constant in module.co_consts
        if isinstance(constant, CodeType) and constant.co_name == function.__name__
    )
    if hasattr(wrapped, "cache_clear"):
        wrapped.cache_clear()
