"""Lemma 1: building T_m costs no more than its sum, and builds the right leaves."""

from functools import partial

import lesort
from lesort._errors import require
from lesort.paper.engine import PaperSort
from lesort_spec import construction, mehlhorn
from lesort_spec.budget import within_paper_budget
from lesort_spec.construction import asks_only_at_forks, within_lemma_sum
from lesort_spec.stable_order import is_stable_sorted, one_class_per_value
from proofs_tests.gate import Exhaustive, Fault, Sampled, Symbolic, integers, replaced
from proofs_tests.inputs import (
    orders,
    sequences,
    weak_orderings,
    weak_orderings_up_to,
    words_up_to,
)
from proofs_tests.sorts import BareSort, require_sorted


def item_step(totals, costs, counts, logs):
    """One item, with `ceil_log` replaced by any function that does not grow with the weight."""
    (spent, allowed), (cost, forks, edges) = totals, costs
    (seen, occurrences, reached), (log_reached, log_of_one) = counts, logs

    def any_log(total, weight):
        assert total == seen and weight in (reached, 1)
        return log_reached if weight == reached else log_of_one

    running = construction.RunningSum(0)
    running.total, running._contexts[()], running._windows[("item",)] = allowed, seen, occurrences
    with replaced(mehlhorn, ceil_log=any_log):
        running.add("item")
        if asks_only_at_forks(cost, forks) and mehlhorn.within_depth(edges, reached, seen):
            require(within_lemma_sum, spent + cost, running.total)


def is_next_item(totals, costs, counts, logs):
    seen, occurrences, reached = counts
    return (
        within_lemma_sum(*totals)
        and costs[1] <= costs[2]
        and 1 <= reached <= seen
        # A repeated item ends at its own leaf, and a new one at any.
        and occurrences in (reached, 0)
        and logs[0] <= logs[1]
    )


def whole_sort(values, order):
    """Returns the share of the lemma's sum that was spent."""
    run = BareSort(values, order)
    require_sorted(values, run.classes.positions(False), run.classes.labels)
    for _, leaves in run.leaves():
        require(one_class_per_value, values, [members for _, _, members in leaves])
    spent, allowed = 0, construction.RunningSum(order)
    for label in run.classes.labels[:order]:
        allowed.add(label)
    for label, (cost, forks) in zip(run.classes.labels[order:], run.searches, strict=True):
        spent += cost
        allowed.add(label)
        require(asks_only_at_forks, cost, forks)
        require(within_lemma_sum, spent, allowed.total)
    require(within_paper_budget, run.comparer.asked, run.classes.labels, order)
    return spent / (1 + allowed.total)


def same_questions_as_model(values):
    def recorder(questions):
        def less(a, b):
            questions.append((a, b))
            return values[a] < values[b]

        return less

    asked, modelled = [], []
    less = recorder(asked)

    class Position(int):
        def __lt__(self, other):
            return less(int(self), int(other))

    groups = lesort.groups(map(Position, range(len(values))), method="paper")
    assert groups == construction.model_sort(len(values), recorder(modelled))
    assert asked == modelled
    require(within_lemma_sum, len(asked), construction.lemma_sum(values))


SORT = (
    asks_only_at_forks,
    within_lemma_sum,
    is_stable_sorted,
    one_class_per_value,
    within_paper_budget,
)


def symbolic_sort(length, order, sealed=False, deep=False):
    return Symbolic(
        f"sort-{length}-order-{order}" + ("" if sealed else "-traced"),
        f"any {length} integers, order {order}" + (", sealed" if sealed else ""),
        partial(whole_sort, order=order),
        arguments=(integers(length),),
        sealed=sealed,
        covers=SORT,
        deep=deep,
    )


def enumerated_sort(name, domain, cases, count, order, deep=False):
    return Exhaustive(
        f"{name}-order-{order}",
        f"{domain}, order {order}",
        partial(whole_sort, order=order),
        cases=cases,
        count=count,
        covers=SORT,
        deep=deep,
    )


def sampled_sort(name, items, examples, deep=False):
    return Sampled(
        name,
        f"four sources, up to {items:,} items, orders 0 to 4, steered toward the sum",
        whole_sort,
        arguments=(sequences(items), orders),
        examples=examples,
        covers=SORT,
        deep=deep,
    )


FIVE_INTEGERS = symbolic_sort(5, 0, sealed=True)
SOURCES = sampled_sort("sort-sampled", 300, 100)
ITEM_STEP = Symbolic(
    "item-step",
    "any totals, any item, the logarithm as a free integer",
    item_step,
    arguments=(integers(2), integers(3), integers(3), integers(2)),
    given=is_next_item,
    covers=(within_lemma_sum,),
    all_sizes=True,
)

OBLIGATIONS = [
    ITEM_STEP,
    FIVE_INTEGERS,
    symbolic_sort(4, 1, sealed=True),
    symbolic_sort(5, 2, sealed=True, deep=True),
    *(symbolic_sort(5, order, deep=True) for order in range(2)),
    *(
        enumerated_sort(
            "orderings-7",
            "every weak ordering of up to 7",
            lambda: weak_orderings_up_to(7),
            52_610,
            order,
            deep=True,
        )
        for order in range(3)
    ),
    SOURCES,
    Sampled(
        "same-questions-as-model",
        "four sources, up to 120 items, order 0: pair for pair",
        same_questions_as_model,
        arguments=(sequences(120),),
        examples=40,
        covers=(within_lemma_sum,),
    ),
    *(symbolic_sort(6, order, sealed=True, deep=True) for order in range(2)),
    enumerated_sort(
        "orderings-8", "every weak ordering of 8", lambda: weak_orderings(8), 545_835, 0, deep=True
    ),
    *(
        enumerated_sort(
            "three-values-10",
            "up to 10 items of 3 values",
            lambda: words_up_to(range(3), 10),
            88_572,
            order,
            deep=True,
        )
        for order in (1, 2)
    ),
    sampled_sort("sort-sampled-long", 2000, 400, deep=True),
]

FAULTS = [
    Fault(
        "Lemma 1",
        "wasted-comparison",
        PaperSort._search,
        "if less(key, position):",
        "if less(key, position) and not less(position, key):",
        symbolic=FIVE_INTEGERS,
        sampled=SOURCES,
        breaks=asks_only_at_forks,
    ),
    Fault(
        "Lemma 1",
        "sum-without-equality-tests",
        construction.allowance,
        " + EQUALITY_TESTS",
        "",
        symbolic=ITEM_STEP,
        sampled=SOURCES,
        breaks=within_lemma_sum,
    ),
]
