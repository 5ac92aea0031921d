"""Lemma 1: building T_m costs no more than its sum, and builds the right leaves."""

from functools import partial

import lesort
from lesort._errors import require
from lesort.lemmas import construction as contracts
from lesort.lemmas import stable_order
from lesort.lemmas._bench import watched_sort
from lesort.paper.engine import PaperSort
from lesort.verify.strategies import orders, sequences
from lesort_spec import construction
from lesort_spec.budget import within_paper_budget
from lesort_spec.construction import asks_only_at_forks, lemma_1, within_term
from lesort_spec.stable_order import is_stable_order, one_class_per_value
from lesort_spec.statistics import agrees_with_list
from proofs_tests.tools.gate import Exhaustive, Fault, Sampled, Symbolic, integers, shipped
from proofs_tests.tools.inputs import weak_orderings, weak_orderings_up_to, words_up_to


def whole_sort(values, order):
    """Returns the share of the lemma's sum that was spent."""
    sort = watched_sort(values, order)
    require(is_stable_order, values, False, sort.positions)
    stable_order._require_ties(values, sort, False)
    contracts._require_terms(sort, order)
    require(within_paper_budget, sort.count, sort.labels, order)
    return sort.count / (1 + construction.lemma_sum(sort.labels, order))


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
    require(lemma_1, values, 0, len(asked))


SORT = asks_only_at_forks, within_term, is_stable_order, one_class_per_value, within_paper_budget


def symbolic_sort(length, order, sealed=True):
    return Symbolic(
        f"sort-{length}-order-{order}" + ("" if sealed else "-traced"),
        f"any {length} integers, order {order}" + (", sealed" if sealed else ""),
        partial(whole_sort, order=order),
        arguments=(integers(length),),
        sealed=sealed,
        covers=SORT,
        deep=True,
    )


def enumerated_sorts(name, domain, cases, count, orders):
    for order in orders:
        check, words = partial(whole_sort, order=order), (f"{name}-order-{order}", domain)
        yield Exhaustive(*words, check, cases=cases, count=count, covers=SORT, deep=True)


STEPS = asks_only_at_forks, within_term
COMPARISONS = shipped(contracts.comparisons, lemma_1, *STEPS)
AT_THE_LIMIT = shipped(contracts.comparisons_at_the_limit, lemma_1, *STEPS)

OBLIGATIONS = [
    *COMPARISONS,
    *AT_THE_LIMIT,
    Sampled(
        "same-questions-as-model",
        "four sources, up to 120 items, order 0: pair for pair",
        same_questions_as_model,
        arguments=(sequences(120),),
        examples=40,
        covers=(lemma_1,),
    ),
    *(symbolic_sort(*sizes) for sizes in ((5, 2), (6, 0), (6, 1))),
    *(symbolic_sort(5, order, sealed=False) for order in range(2)),
    *enumerated_sorts(
        "orderings-7", "every weak ordering to 7", lambda: weak_orderings_up_to(7), 52_610, range(3)
    ),
    *enumerated_sorts(
        "orderings-8", "every weak ordering of 8", lambda: weak_orderings(8), 545_835, [0]
    ),
    *enumerated_sorts(
        "three-values", "to 10 items of 3 values", lambda: words_up_to(range(3), 10), 88_572, [1, 2]
    ),
    Sampled(
        "sort-sampled-long",
        "four sources, up to 2,000 items, orders 0 to 4, steered toward the sum",
        whole_sort,
        arguments=(sequences(2000), orders),
        examples=400,
        covers=SORT,
        deep=True,
    ),
]

FAULTS = [
    Fault(
        "Lemma 1",
        "wasted-comparison",
        PaperSort._search,
        "if less(key, position):",
        "if less(key, position) and not less(position, key):",
        by=COMPARISONS,
        breaks=asks_only_at_forks,
    ),
    Fault(
        "Lemma 1",
        "sum-without-equality-tests",
        construction.allowance,
        " + EQUALITY_TESTS",
        "",
        by=(*COMPARISONS, *AT_THE_LIMIT),
        breaks=within_term,
    ),
    Fault(
        "Lemma 1",
        "counts-never-learnt",
        PaperSort._place,
        "statistics.increment(index)",
        "pass",
        by=COMPARISONS,
        breaks=agrees_with_list,
    ),
]
