"""The adaptive theorem: whole sorts under every contract, and where the budget lies."""

import random
from contextlib import suppress
from functools import partial

from hypothesis import strategies as st

import lesort
from lesort._errors import require
from lesort.lemmas._bench import labels as labels_of
from lesort.referee.comparer import Comparer
from lesort.verify.strategies import orders, sequences
from lesort_spec.adaptive import budget
from lesort_spec.adaptive.budget import (
    within_adaptive_budget,
    within_budget_from_bits,
    within_every_ceiling,
    within_formula,
    within_mixture_cost,
    within_runs_budget,
)
from lesort_spec.adaptive.chains import certifies, within_mending_cost
from lesort_spec.adaptive.code_length import code_power
from lesort_spec.adaptive.hand_over import within_allowance
from lesort_spec.adaptive.trees import edges_increase
from lesort_spec.stable_order import is_stable_order, one_class_per_value
from proofs_tests.adaptive import sorts
from proofs_tests.adaptive.sorts import TUNINGS, require_sorted, watched_sort, whole_sort
from proofs_tests.tools.gate import Exhaustive, Fault, Sampled, Symbolic, integers, replaced
from proofs_tests.tools.inputs import ambushes, weak_orderings_up_to


def total_step(spent, bits, sizes, free):
    """What was allowed up to the hand-over, plus what the mixture may cost, is the budget."""
    (before, after), (earned, by_runs, later) = spent, bits
    (settled, size, order), (root, log) = sizes, free
    with replaced(budget, floor_root=lambda size: root, ceil_log=lambda orders: log):
        owed = later + budget.COMPARISONS_AN_ITEM * (size - settled) + budget.mixing_cost(order)
        if within_allowance(before, earned, by_runs, settled, size) and after <= owed:
            require(within_budget_from_bits, before + after, earned + later, size, order)


def between_bounds(labels, order):
    powers = (code_power(labels, each) for each in range(order + 1))
    shortest = min((numerator // denominator).bit_length() - 1 for numerator, denominator in powers)
    allowed = shortest + 2 * len(labels) + budget.reserve(len(labels)) + budget.mixing_cost(order)
    if labels:
        require(within_adaptive_budget, allowed, labels, order)
        require(within_formula, allowed, budget.adaptive_budget(labels, order))
    require(within_every_ceiling, budget.adaptive_budget(labels, order), labels, order)


def at_every_order(values):
    labels = labels_of(values)
    for order in range(5):
        between_bounds(labels, order)


def steered_sort(values, order, tuning):
    """Returns the share of the budget that was spent."""
    asked = whole_sort(values, order, tuning)
    return asked / (1 + budget.adaptive_budget(values, order))


def without_ties(values, order=4, tuning="default"):
    """As `lesort.sorted` runs it: with no observer, and leaving ties unknown if it can."""
    result, asked = watched_sort(list(values), order, tuning, thorough=False, ties=False)
    require_sorted(values, result.positions)
    require(within_adaptive_budget, asked, labels_of(values), order)
    require(within_runs_budget, asked, values, order)


def _liar(values, lies, seed):
    chance = random.Random(seed).random

    class Key(int):
        def __lt__(self, other):
            return (int(self) < int(other)) != (chance() < lies)

    return Comparer(list(map(Key, values)))


def survives_lies(values, order, tuning, lies, seed):
    """No contract is blamed for an inconsistent order, and no item is lost."""
    positions = list(range(len(values)))
    liar = _liar(values, lies, seed)
    engine = sorts.watched_engine(order, tuning, thorough=False)
    engine.sort(liar)
    ranks = engine.own_ranks(ties=True)
    require(within_adaptive_budget, liar.asked, ranks, order)

    def cmp(a, b):
        return -1 if liar.less(a, b) else int(liar.less(b, a))

    assert sorted(lesort.sorted(positions, cmp=cmp, order=order)) == positions
    with suppress(lesort.InconsistentOrder):
        assert sorted(lesort.sorted(positions, cmp=cmp, order=order, check="all")) == positions


RESULT = (within_adaptive_budget, is_stable_order)
_HEURISTIC = (certifies, within_mending_cost, edges_increase, within_allowance)
_CHAINS = (sorts.RISING, sorts.FALLING, sorts.MENDED_RISING, sorts.MENDED_FALLING)
_TREES = (sorts.REBUILD, sorts.STALE, sorts.LONGER)
_HANDING_OVER = (sorts.HAND_OVER, sorts.ABANDONED)
# For each tuning: the order, the further predicates, and the paths that five items must reach.
_SHORT = {
    "default": (4, (), ()),
    "small": (2, _HEURISTIC, (*_CHAINS, sorts.LONG, *_TREES)),
    "smallest": (1, (*_HEURISTIC, within_mixture_cost), (*_CHAINS, *_HANDING_OVER)),
}


def short_sort(kind, name, domain, tuning, **options):
    order, predicates, paths = _SHORT[tuning]
    return kind(
        f"adaptive-{name}-{tuning}",
        f"{domain}, orders 0 to {order}, {tuning} thresholds",
        partial(whole_sort, order=order, tuning=tuning),
        covers=(*RESULT, one_class_per_value, *predicates),
        reaches=paths,
        **options,
    )


def symbolic_sort(length, tuning, deep=False):
    domain, arguments = f"any {length} integers, sealed", (integers(length),)
    return short_sort(Symbolic, length, domain, tuning, arguments=arguments, sealed=True, deep=deep)


def orderings(length, tuning, deep=False):
    return short_sort(
        Exhaustive,
        f"orderings-{length}",
        f"every weak ordering of up to {length}",
        tuning,
        deep=deep,
        **_UP_TO[length],
    )


def sampled_sort(name, items, examples, deep=False):
    return Sampled(
        name,
        f"four sources, up to {items:,} items, orders 0 to 4, every set of thresholds, "
        "steered toward the budget",
        steered_sort,
        arguments=(sequences(items), orders, _tunings),
        examples=examples,
        covers=(*RESULT, one_class_per_value, *_HEURISTIC, within_mixture_cost),
        reaches=(*_CHAINS, sorts.LONG, *_TREES, *_HANDING_OVER, sorts.RECOUNT, sorts.RESUMED),
        deep=deep,
    )


_tunings = st.sampled_from(list(TUNINGS))
_UP_TO = {
    length: {"cases": partial(weak_orderings_up_to, length), "count": count}
    for length, count in ((5, 634), (6, 5_317), (7, 52_610))
}
FIVE_INTEGERS = {tuning: symbolic_sort(5, tuning, deep=tuning != "small") for tuning in _SHORT}
SOURCES = sampled_sort("adaptive-sampled", 400, 150)
SIX_LABELS = Symbolic(
    "adaptive-budget-of-6",
    "any 6 integers, orders 0 to 4, sealed",
    at_every_order,
    arguments=(integers(6),),
    sealed=True,
    covers=(within_adaptive_budget, within_formula, within_every_ceiling),
)
BOUNDS = Sampled(
    "adaptive-budget-sampled",
    "four sources, up to 150 items, orders 0 to 4",
    between_bounds,
    arguments=(sequences(150), orders),
    covers=(within_adaptive_budget, within_formula, within_every_ceiling),
)

OBLIGATIONS = [
    Symbolic(
        "total-step",
        "any hand-over, any costs on either side of it, root and logarithm as free integers",
        total_step,
        arguments=(integers(2), integers(3), integers(3), integers(2)),
        given=lambda spent, bits, sizes, free: 0 <= sizes[0] < sizes[1],
        covers=(within_budget_from_bits,),
    ),
    *FIVE_INTEGERS.values(),
    Symbolic(
        "adaptive-4-without-ties",
        "any 4 integers, sealed, ties not asked for",
        without_ties,
        arguments=(integers(4),),
        sealed=True,
        covers=RESULT,
    ),
    SIX_LABELS,
    orderings(5, "default"),
    orderings(5, "small"),
    orderings(5, "smallest"),
    Exhaustive(
        "adaptive-orderings-6-without-ties",
        "every weak ordering of up to 6, ties not asked for",
        without_ties,
        covers=RESULT,
        **_UP_TO[6],
    ),
    SOURCES,
    Sampled(
        "adaptive-ambushed",
        "a cycle and then a descent, 300 to 500 items, orders 0 to 4, default thresholds",
        partial(steered_sort, tuning="default"),
        arguments=(ambushes, orders),
        examples=10,
        covers=(*RESULT, one_class_per_value, within_allowance, within_mixture_cost),
        reaches=(sorts.HAND_OVER,),
    ),
    Sampled(
        "adaptive-sampled-without-ties",
        "four sources, up to 500 items, orders 0 to 4, every set of thresholds, ties not asked for",
        without_ties,
        arguments=(sequences(500), orders, _tunings),
        covers=(*RESULT, within_budget_from_bits),
    ),
    Sampled(
        "adaptive-with-lies",
        "four sources, up to 300 items, every set of thresholds, 1% to all of the answers wrong",
        survives_lies,
        arguments=(
            sequences(300),
            orders,
            _tunings,
            st.sampled_from([0.01, 0.1, 0.5, 1.0]),
            st.integers(0, 2**32),
        ),
        examples=100,
        covers=(within_adaptive_budget,),
    ),
    BOUNDS,
    symbolic_sort(6, "small", deep=True),
    orderings(7, "small", deep=True),
    orderings(7, "default", deep=True),
    orderings(6, "smallest", deep=True),
    # Only about one example in a hundred abandons a chain.
    sampled_sort("adaptive-sampled-long", 3000, 1000, deep=True),
]

_fault = partial(
    Fault,
    "Adaptive theorem",
    by=(SIX_LABELS, BOUNDS),
    breaks=within_adaptive_budget,
    method="adaptive",
)
FAULTS = [
    _fault(
        "budget-without-the-code",
        budget.adaptive_budget,
        "shortest // BIT",
        "0",
        items=random.Random(0).sample(range(100), 100),
    ),
    _fault(
        "nothing-for-each-item",
        budget.budget_from_bits,
        "COMPARISONS_AN_ITEM * size + ",
        "",
        items="a" * 500,
    ),
]
