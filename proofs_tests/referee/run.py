"""The theorem of every call: whatever an engine does, `run_engine` is right or else it raises.

`AnyEngine` takes any steps through the comparer, and then claims anything. Whatever a real engine
does in one call, some `AnyEngine` does too, so long as it keeps to the names that `play` uses.
test_boundary.py checks that every real engine does.
"""

from lesort._native import vec
from lesort.referee import run
from lesort.referee.answers import Answers
from lesort.referee.certificate import Claim
from lesort.referee.comparer import Comparer
from lesort.referee.packed import MOST_ITEMS
from lesort_spec.stable_order import is_before, is_stable_order
from lesort_spec.theorems import every_call
from proofs_tests.paper.learning.proof import lemma_bound_is_within_bound
from proofs_tests.referee import answers, budget, comparer
from proofs_tests.referee.answers import Keys, fits
from proofs_tests.referee.bounds import merges
from proofs_tests.referee.certificate.proof import Row, certified, has_every_rank, is_made
from proofs_tests.referee.comparer import asking, compared, has_true_record
from proofs_tests.referee.formulas import are_ranks
from proofs_tests.referee.result import are_within, is_whole, widened
from proofs_tests.tools.kernel import (
    Key,
    contract,
    exists,
    given,
    implies,
    layout,
    lemma,
    new,
    unfold,
)

Array = vec[int]
Steps = tuple[tuple[int, int, Array], ...]
Turn = tuple[Steps, tuple[Array, Array, Array, Array, Array, Array]]


def play(comparer: Comparer, turn: Turn) -> Claim:
    steps, (positions, rising, falling, links, onward, slots) = turn
    for a, b, array in steps:
        if len(array) == 0:
            comparer.less(a, b)
        else:
            comparer.fetch(array)
            comparer.answers.at(a)
    claim = Claim(positions, rising)
    claim.falling, claim.links, claim.onward, claim.slots = falling, links, onward, slots
    return claim


class AnyEngine:
    def __init__(self, first, second):
        self.first, self.second, self.comparer = first, second, None

    def sort(self, comparer: Comparer) -> Claim:
        self.comparer = comparer
        return play(comparer, self.first)

    def find_ties(self, optional: bool) -> Claim:
        return play(self.comparer, self.second)


layout(
    AnyEngine,
    first=Turn,
    second=Turn,
    comparer=Comparer | None,
    mutable=("comparer",),
)


def is_honest(comparer):
    return len(comparer.keys) <= MOST_ITEMS and has_true_record(comparer)


def is_still_honest(v, comparer, old):
    yield is_honest(comparer) and comparer.asked - old.asked == compared(v)
    yield exists(v, comparer.answers.entries)


def stays_honest(v):
    yield from is_still_honest(v, v.comparer, v.old.comparer)


def claiming():
    yield new(Claim), "positions", "rising", "falling", "links", "onward", "slots"


@contract(play)
class plays:
    uses, compares = (comparer.less, comparer.fetch, answers.at), True
    faults = (
        ("comparer.fetch(array)", "comparer.keys[0] < comparer.keys[0]"),
        ("comparer.answers.at(a)", "comparer.answers.entries = array"),
    )
    invariant_1 = stays_honest

    def requires(v):
        yield is_honest(v.comparer) and exists(v, v.comparer.answers.entries)

    def changes(v):
        yield from asking(v.comparer)
        yield from claiming()

    def raises(v):
        yield True

    def ensures(v):
        yield from stays_honest(v)
        yield from is_made(v, v.result)


@contract(AnyEngine.find_ties)
class plays_again:
    uses, compares = (plays,), True
    faults = (("    return", "    self.comparer.asked = 0; return"),)

    def requires(v):
        comparer = v.self.comparer
        yield comparer is not None and is_honest(comparer) and exists(v, comparer.answers.entries)

    def changes(v):
        yield from asking(v.self.comparer)
        yield from claiming()

    def raises(v):
        yield True

    def ensures(v):
        yield from is_still_honest(v, v.self.comparer, v.old.self.comparer)
        yield from is_made(v, v.result)


@lemma(are_ranks, merges, fault=("keys, exact)\n", "keys, True)\n"))
def ranks_are_labels(keys: Keys, reverse: bool, ranks: Row, exact: bool):
    yield given(are_ranks(keys, reverse, ranks, exact), len(keys) >= 0)
    return merges(ranks, keys, exact)


@lemma(fits, fault=("entry == 0", "entry <= 1"))
def empty_record_fits(keys: Keys, entries: Row):
    yield given(all(entry == 0 for entry in entries))
    return fits(keys, 0, entries, False)


def is_promised(v, result):
    """The theorem. The kernel itself counts the comparisons."""
    ranks, exact = result.ranks, result.exact
    facts = result.positions, ranks, exact, compared(v)
    grouped = implies(v.ties, exact) and is_whole(v, result) and has_every_rank(result)
    return every_call(v.keys, v.reverse, v.paper, v.order, *facts) and grouped


def is_valid(v):
    yield v.order >= 0 and len(v.keys) <= MOST_ITEMS


def running(v):
    yield v.engine, "comparer"
    yield from ((new(Comparer), "asked"), (Answers, "entries", "filled"))
    yield from ((vec, "items"), (new(list), "items", "length"))
    yield from claiming()


_TYPES = {"engine": AnyEngine, "keys": tuple[Key, ...]}


@contract(run.run_engine, **_TYPES)
class run_engine:
    uses = (plays, plays_again, certified, budget.is_shown, budget.check_paper)
    uses += (budget.check_adaptive, budget.check_runs)
    requires, changes, compares = is_valid, running, True
    faults = (
        ("result, shown = with_ties, False", "result = with_ties"),
        ("check_runs(", "ties and check_runs("),
        ("require(shows_every_tie, with_ties.exact)", "pass"),
        ("(ties or not shown)", "(not shown)"),
        ("check_paper(comparer.asked,", "check_paper(min(comparer.asked, 1_000_000_000),"),
        ("find_ties(shown), comparer.size, reverse)", "find_ties(shown), comparer.size, False)"),
    )

    def raises(v):
        yield True

    def before_play(v):
        asked, keys = v.comparer, v.keys
        yield asked.mirrored == (v.reverse and not v.paper)
        yield asked.asked == asked.answers.filled == compared(v) == 0
        yield empty_record_fits(keys, asked.answers.entries)

    def before_find_ties(v):
        """The engine is sent back only if the caller or the budget needs the ties."""
        yield not v.result.exact and (v.ties or not v.shown) and v.call.optional == v.shown

    def after_certified(v):
        yield ranks_are_labels(v.keys, v.reverse, v.result.ranks, v.result.exact)

    def before_is_shown(v):
        yield not v.paper

    def at_return(v):
        yield lemma_bound_is_within_bound(v.keys, v.order)

    def ensures(v):
        yield is_promised(v, v.result)
        yield v.engine.comparer.asked == compared(v)


@contract(run.run_deduped, **_TYPES)
class run_deduped:
    uses = (run_engine, widened)
    changes, compares = running, True
    faults = (("order, True)", "order, ties)"), ("== 0:", "% 1_000_000_000 == 0:"))

    def requires(v):
        yield from is_valid(v)
        yield are_within(v.twins, len(v.keys))

    def raises(v):
        yield True

    def after_run_engine(v):
        yield v.call.ties == (v.ties or len(v.twins) > 0)
        yield is_promised(v, v.result)
        yield unfold(are_ranks, v.keys, v.reverse, v.result.ranks, v.result.exact)

    def ensures(v):
        twins, result = v.old.twins, v.result
        yield len(twins) > 0 or is_promised(v, result)
        yield len(twins) == 0 or (is_whole(v, result) and len(result.ranks) == len(twins))
        yield all(
            is_stable_order(longer, v.reverse, result.positions)
            and all(
                is_before(longer, v.reverse, a, b) == (result.ranks[a] < result.ranks[b])
                for a in range(len(twins))
                for b in range(len(twins))
            )
            for longer in Keys
            if len(longer) == len(twins) > 0
            and all(longer[item] == v.keys[twins[item]] for item in range(len(twins)))
        )
