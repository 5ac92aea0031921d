"""How much of each step of Theorem 2 the paper's method used, read from its questions alone."""

from collections import defaultdict
from itertools import takewhile
from math import log2
from typing import NamedTuple

from lesort.audit._trials.probes import Values
from lesort_spec.black_box import lookup_cost
from lesort_spec.budget import paper_budget
from lesort_spec.construction import EQUALITY_TESTS, RunningSum
from lesort_spec.entropy import entropy
from lesort_spec.learning import EXCESS_PERCENT


class Allowances(NamedTuple):
    """Each is a share of what the specification allows, or 0 if it allows nothing."""

    theorem_1: float
    lemma_1: float
    lemma_2: float
    dictionary: float
    theorem_2: float


TITLES = (
    *("Theorem 1's depths", "Lemma 1's sum", "Lemma 2's 0.53 an item"),
    *("the dictionary's allowance", "Theorem 2's budget"),
)


def allowances(values: Values, order: int, questions: list[tuple[int, int]]) -> Allowances:
    """An item's questions come in this order, so no figure is taken from the sort:

    pivot < x, pivot < x, ...    x < key, and if not, key < x    x < element, ...
    forks                        the leaf                        the dictionary, if x is new here
    """
    asked: dict[int, list[tuple[int, int]]] = defaultdict(list)
    for question in questions:
        asked[max(question)].append(question)
    terms, learning = RunningSum(order), -len(values) * entropy(values, order)
    searches = all_forks = lookups = looked_up = 0
    for position, value in enumerate(values):
        seen, occurrences = terms.add(value)
        rest = asked[position]
        if seen:
            forks = len(list(takewhile(lambda question: question[0] < question[1], rest)))
            is_less = any(values[a] < values[b] for a, b in rest[forks : forks + 1])
            rest = rest[forks + EQUALITY_TESTS - is_less :]
            searches, all_forks = searches + 1, all_forks + forks
            learning += log2(seen / max(occurrences, 1))
        if order and not occurrences:
            lookups, looked_up = lookups + 1, looked_up + len(rest)
    shares = (
        (all_forks, terms.total - EQUALITY_TESTS * searches),
        (len(questions) - looked_up, terms.total),
        (max(learning, 0), EXCESS_PERCENT * len(values) / 100),
        (looked_up, lookups * lookup_cost(len(set(values)))),
        (len(questions), paper_budget(values, order)),
    )
    return Allowances(*(used / allowed if allowed else 0.0 for used, allowed in shares))
