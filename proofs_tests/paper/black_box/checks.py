"""Section 3.2: B1, B2 and the pointers between contexts, after a whole sort."""

from functools import partial

from hypothesis import strategies as st

from lesort.lemmas import black_box as contracts
from lesort.paper.dictionary import Dictionary
from lesort.paper.engine import PaperSort
from lesort.verify.strategies import sequences
from lesort_spec import black_box
from proofs_tests.tools.gate import Fault, Sampled, integers, shipped, wider

INVARIANTS = (
    black_box.holds_each_context_once,
    black_box.holds_each_element_once,
    black_box.points_to_next_context,
    black_box.queried_only_when_new,
    black_box.within_lookup_cost,
)
STEPS = shipped(contracts.steps, black_box.finds_context, *INVARIANTS)
OBLIGATIONS = [
    *STEPS,
    wider(STEPS, "any 5 keys, order 2", integers(5), int, given=lambda keys, order: order == 2),
    Sampled(
        "black-box-long",
        "four sources, up to 300 items, orders 1 to 4",
        lambda keys, order: len(contracts._steps(keys, order)),
        arguments=(sequences(300), st.integers(1, 4)),
        covers=INVARIANTS,
        deep=True,
    ),
]

_fault = partial(Fault, "Black box", by=STEPS, order=2)
FAULTS = [
    _fault(
        "context-reversed",
        PaperSort._place,
        "shifted(context.ranks, rank)",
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
