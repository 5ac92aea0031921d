"""Section 3.2: B1, B2 and the pointers between contexts, after a whole sort."""

from functools import partial

from hypothesis import strategies as st

from lesort._errors import require
from lesort.paper.dictionary import Dictionary
from lesort.paper.engine import PaperSort
from lesort_spec import black_box, entropy
from proofs_tests.gate import Fault, Sampled, Symbolic, integers
from proofs_tests.inputs import sequences
from proofs_tests.sorts import BareSort


def invariants(items, order):
    run = BareSort(items, order)
    # Worked out from the items alone, and by comparing, so that they can be symbolic.
    values = [sum(other < item for other in items) for item in items]
    rank_of = {value: rank for rank, value in enumerate(dict.fromkeys(values), 1)}
    ranks = [rank_of[value] for value in values]
    pairs = [(values[position], rank) for position, rank in run.box.elements.pairs()]
    require(black_box.holds_each_element_once, pairs, values)
    codes = [code for code, _ in run.box.contexts.pairs()]
    require(black_box.holds_each_context_once, codes, ranks, order)
    for context, leaves in run.leaves():
        for follower, _, _ in leaves:
            rank, successor = ranks[follower.position], follower.successor
            require(black_box.points_to_next_context, context, rank, successor.ranks)
            assert successor is run.box.context(successor.ranks)
    tuples = entropy.distinct_tuples(ranks, order)
    require(black_box.queried_only_when_new, len(run.lookups), tuples, order)
    for cost, size in run.lookups:
        require(black_box.within_lookup_cost, cost, size)


INVARIANTS = (
    black_box.holds_each_context_once,
    black_box.holds_each_element_once,
    black_box.points_to_next_context,
    black_box.queried_only_when_new,
    black_box.within_lookup_cost,
)


def symbolic_box(length, deep=False):
    return Symbolic(
        f"black-box-{length}",
        f"any {length} integers, order 2, sealed",
        partial(invariants, order=2),
        arguments=(integers(length),),
        sealed=True,
        covers=INVARIANTS,
        deep=deep,
    )


FOUR_INTEGERS = symbolic_box(4)
SOURCES = Sampled(
    "black-box-sampled",
    "four sources, up to 300 items, orders 1 to 4",
    invariants,
    arguments=(sequences(300), st.integers(1, 4)),
    covers=INVARIANTS,
)

OBLIGATIONS = [FOUR_INTEGERS, SOURCES, symbolic_box(5, deep=True)]

_fault = partial(Fault, "Black box", symbolic=FOUR_INTEGERS, sampled=SOURCES, order=2)
FAULTS = [
    _fault(
        "context-reversed",
        PaperSort._place,
        "(*context.ranks, rank)[1:]",
        "(rank, *context.ranks)[:-1]",
        breaks=black_box.points_to_next_context,
    ),
    _fault(
        "queried-for-a-known-tuple",
        PaperSort._place,
        "statistics.increment(index)",
        "statistics.increment(index); self._look_up(position)",
        breaks=black_box.queried_only_when_new,
    ),
    _fault(
        "equality-asked-at-every-level",
        Dictionary.setdefault,
        "if self._less(key, node.value[0]):",
        "if not self._less(node.value[0], key) and self._less(key, node.value[0]):",
        breaks=black_box.within_lookup_cost,
        items="gfedcba",
    ),
]
