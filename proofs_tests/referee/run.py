"""The theorem of every call: whatever an engine does, `run_engine` is right or else it raises.

`AnyEngine` takes any steps through the comparer, and then claims anything. Whatever a real engine
does in one call, some `AnyEngine` does too, so long as it keeps to the names that `play` uses.
test_boundary.py checks that every real engine does.
"""

from lesort._native import vec
from lesort.referee import run
from lesort.referee.certificate import Claim
from lesort.referee.comparer import Comparer
from lesort.referee.meter import Meter
from lesort_spec.stable_order import is_before, is_stable_order
from lesort_spec.theorems import every_call
from proofs_tests.paper.learning.proof import lemma_bound_is_within_bound
from proofs_tests.referee import answers, budget, comparer
from proofs_tests.referee.answers import Keys
from proofs_tests.referee.bounds import merges
from proofs_tests.referee.certificate.proof import Row, certified, has_every_rank, is_made
from proofs_tests.referee.comparer import asking, compared, is_as_honest, is_honest, is_unused
from proofs_tests.referee.formulas import are_ranks
from proofs_tests.referee.hand_over import proof as metering
from proofs_tests.referee.result import are_within, is_private, is_whole, widened
from proofs_tests.tools.kernel import cast, contract, given, implies, layout, lemma, new, unfold

Array = vec[int]
Steps = tuple[tuple[int, int, int, Array], ...]
Turn = tuple[Steps, tuple[Array, Array, Array, Array, Array, Array]]


def play(comparer: Comparer, turn: Turn) -> Claim:
    steps, (positions, rising, falling, links, onward, slots) = turn
    for a, b, spare, array in steps:
        if len(array) > 0:
            comparer.fetch(array)
            comparer.answers.at(a)
        elif spare == 0:
            comparer.less(a, b)
        else:
            meter = Meter(comparer, spare)
            meter.allow(a, b, a, b)
            meter.left()
            meter.less(a, b)
    claim = Claim(positions, rising)
    claim.falling, claim.links, claim.onward, claim.slots = falling, links, onward, slots
    return claim


class AnyEngine:
    """It keeps all that it is given, and its latest claim."""

    def __init__(self, first, second):
        self.first, self.second, self.comparer, self.claim = first, second, None, None

    def sort(self, comparer: Comparer) -> Claim:
        self.comparer, self.claim = comparer, play(comparer, self.first)
        return self.claim

    def find_ties(self, optional: bool) -> Claim:
        self.claim = play(self.comparer, self.second)
        return self.claim


layout(
    AnyEngine,
    first=Turn,
    second=Turn,
    comparer=Comparer | None,
    claim=Claim | None,
    mutable=("comparer", "claim"),
)


def stays_honest(v):
    yield is_as_honest(v, v.comparer, v.old.comparer)


def playing(comparer):
    yield from asking(comparer)
    yield new(Meter), "limit"
    yield new(Claim), "positions", "rising", "falling", "links", "onward", "slots"


@contract(play)
class plays:
    uses, compares = (comparer.less, comparer.fetch, answers.at), True
    uses += (metering.allow, metering.left, metering.less)
    faults = (
        ("comparer.fetch(array)", "comparer.keys[0] < comparer.keys[0]"),
        ("comparer.answers.at(a)", "comparer.answers.entries = array"),
    )
    invariant_1 = raises = stays_honest

    def changes(v):
        yield from playing(v.comparer)

    def ensures(v):
        yield from stays_honest(v)
        yield from is_made(v, v.result)


@contract(AnyEngine.find_ties)
class plays_again:
    uses, compares = (plays,), True
    faults = (("    return", "    self.comparer.asked = 0; return"),)

    def requires(v):
        yield v.self.comparer is not None

    def changes(v):
        yield v.self, "claim"
        yield from playing(v.self.comparer)

    def raises(v):
        yield is_as_honest(v, v.self.comparer, v.old.self.comparer)

    def ensures(v):
        yield is_as_honest(v, v.self.comparer, v.old.self.comparer) and v.result is v.self.claim
        yield from is_made(v, v.result)


@lemma(are_ranks, merges, fault=("keys, exact)\n", "keys, True)\n"))
def ranks_are_labels(keys: Keys, reverse: bool, ranks: Row, exact: bool):
    yield given(are_ranks(keys, reverse, ranks, exact), len(keys) >= 0)
    return merges(ranks, keys, exact)


def is_promised(v, result):
    """The theorem. The kernel itself counts the comparisons."""
    ranks, exact = result.ranks, result.exact
    facts = result.positions, ranks, exact, compared(v)
    grouped = implies(v.ties, exact) and is_whole(v, result) and has_every_rank(result)
    return every_call(v.comparer.keys, v.reverse, v.paper, v.order, *facts) and grouped


def is_out_of_reach(v, result):
    """The result's arrays are younger than all that the engine holds, so it has neither."""
    claim, born = v.engine.claim, min(cast(result.positions, int), cast(result.ranks, int))
    yield is_private(v, result) and max(cast(claim, int), cast(claim.positions, int)) < born
    yield max(cast(claim.rising, int), cast(claim.falling, int)) < born
    yield max(cast(claim.links, int), cast(claim.onward, int)) < born
    yield max(cast(claim.slots, int), cast(v.comparer.answers.entries, int)) < born


def is_valid(v):
    yield v.order >= 0 and is_unused(v, v.comparer) and is_honest(v.comparer)


def running(v):
    yield v.engine, "comparer", "claim"
    yield from playing(v.comparer)


@contract(run.run_engine, engine=AnyEngine)
class run_engine:
    """If it raises, the record is still true, so no consistent comparison can be `excused`."""

    uses = (plays, plays_again, certified, budget.is_shown, budget.check_paper)
    uses += (budget.check_adaptive, budget.check_runs)
    requires, changes, raises, compares = is_valid, running, stays_honest, True
    faults = (
        ("result, shown = with_ties, False", "result = with_ties"),
        ("check_runs(", "ties and check_runs("),
        ("require(shows_every_tie, with_ties.exact)", "pass"),
        ("(ties or not shown)", "(not shown)"),
        ("check_paper(comparer.asked,", "check_paper(min(comparer.asked, 1_000_000_000),"),
        ("find_ties(shown), comparer.size, reverse)", "find_ties(shown), comparer.size, False)"),
    )

    def before_find_ties(v):
        """The engine is sent back only if the caller or the budget needs the ties."""
        yield not v.result.exact and (v.ties or not v.shown) and v.call.optional == v.shown

    def after_certified(v):
        yield ranks_are_labels(v.comparer.keys, v.reverse, v.result.ranks, v.result.exact)

    def before_is_shown(v):
        yield not v.paper

    def at_return(v):
        yield lemma_bound_is_within_bound(v.comparer.keys, v.order)

    def ensures(v):
        yield is_promised(v, v.result)
        yield from stays_honest(v)
        yield from is_out_of_reach(v, v.result)


@contract(run.run_deduped, engine=AnyEngine)
class run_deduped:
    uses = (run_engine, widened)
    changes, raises, compares = running, stays_honest, True
    faults = (("order, True)", "order, ties)"), ("== 0:", "% 1_000_000_000 == 0:"))

    def requires(v):
        yield from is_valid(v)
        yield are_within(v.twins, len(v.comparer.keys))

    def after_run_engine(v):
        yield v.call.ties == (v.ties or len(v.twins) > 0)
        yield is_promised(v, v.result)
        yield unfold(are_ranks, v.comparer.keys, v.reverse, v.result.ranks, v.result.exact)

    def ensures(v):
        keys, twins, result = v.comparer.keys, v.old.twins, v.result
        yield from stays_honest(v)
        yield from is_out_of_reach(v, result)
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
            and all(longer[item] == keys[twins[item]] for item in range(len(twins)))
        )
