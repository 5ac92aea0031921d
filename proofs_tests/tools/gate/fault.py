"""A seeded fault: one edit to a shipped function's source, and who must notice it."""

import inspect
import textwrap
from collections.abc import Callable, Sequence
from dataclasses import KW_ONLY, dataclass, replace
from functools import partial
from types import CodeType

import lesort
from lesort.verify.outcome import Outcome
from lesort_spec.claims import Predicate
from proofs_tests.tools.gate.isolation import isolated
from proofs_tests.tools.gate.obligation import Obligation
from proofs_tests.tools.gate.sampled import Sampled


@dataclass(frozen=True)
class Fault:
    """Each row in `by` must refute it, and check="all" must find `breaks` false on `items`."""

    tool, success, deep = "seeded fault", "caught", False

    lemma: str
    name: str
    function: Callable
    old: str
    new: str
    _: KW_ONLY
    by: Sequence[Obligation]
    breaks: Predicate
    items: Sequence = "abracadabra, a cadaver"
    order: int = 0
    method: str = "paper"
    call: Callable | None = None  # What to run in place of that sort, for a fault outside it.

    def inject(self):
        inject(self.function, (self.old, self.new))

    @property
    def domain(self):
        return self.function.__qualname__

    def run(self):
        def sort():
            lesort.sorted(self.items, method=self.method, order=self.order, check="all")

        assert objection(self.call or sort) is None
        assert objection(self.call or sort, self.inject) == self.breaks.__name__
        found = [refute(obligation, self.inject) for obligation in self.by]
        return Outcome(self.success, sum(o.paths for o in found), sum(o.seconds for o in found))


def objection(call, prepare=lambda: None):
    """The name of the predicate that `call` finds false, or of what else it raises."""

    def work():
        prepare()
        try:
            call()
        except lesort.ContractViolation as violation:
            return violation.args[1]
        except Exception as error:
            return type(error).__name__
        return None

    return isolated(work, 60)


def refute(obligation, prepare):
    """The counterexample is then run as plain Python, with the fault and without."""
    if isinstance(obligation, Sampled):
        # Hypothesis draws on constants in the source, so any edit can move the first failure.
        obligation = replace(obligation, shrink=False, examples=10 * obligation.examples)
    outcome = obligation.run(prepare)
    assert outcome.verdict == "refuted", f"{obligation.name}: {outcome.detail}"
    replay = partial(obligation.check, *outcome.counterexample)
    assert objection(replay, prepare) and objection(replay) is None, outcome.detail
    return outcome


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
