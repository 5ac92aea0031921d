"""Lemma 2, in every context at once: C <= m * H + 0.53 * m.

When an item joins k equals in its context, m * H gains the item's term of C or more, but for
log((k + 1) / k). Those shortfalls add up to the logs of the final counts, and c**3 <= 3**c.
"""

from math import log2

from lesort_spec.budget import PERCENT_AN_ITEM, bound
from lesort_spec.construction import lemma_bound
from lesort_spec.definitions import repeats, visits
from lesort_spec.learning import EXCESS_PERCENT, lemma_2
from proofs_tests.paper.entropy.proof import (
    beyond,
    cost,
    count,
    counts_a_witness,
    counts_alike,
    information,
    is_equivalence,
    lemma_sum,
    repeats_are_visits,
)
from proofs_tests.paper.logarithms.proof import (
    doublings_round_up,
    log_of_one,
    log_of_product,
    log_of_two,
    log_rises,
    logs_of_powers,
    raised,
)
from proofs_tests.referee.comparer import Keys
from proofs_tests.tools.kernel import definition, given, lemma, unfold


@lemma(decreases="times", fault=(">= log2(whole - times)", ">= log2(whole)"))
def bernoulli(whole: int, times: int):
    yield given(0 <= times < whole)
    yield bernoulli(whole, times - 1)
    yield log_of_product(whole - times + 1, whole - 1)
    yield log_of_product(whole, whole - times)
    yield log_rises(whole * (whole - times), (whole - times + 1) * (whole - 1))
    return times * (log2(whole - 1) - log2(whole)) + log2(whole) >= log2(whole - times)


@definition()
def compounded(k: int) -> float:
    """The log of (1 + 1/k)**k."""
    return k * (log2(k + 1) - log2(k))


@lemma(compounded, fault=("<= compounded", ">= compounded"))
def compounding_step(k: int):
    yield given(k >= 1)
    square = (k + 1) * (k + 1)
    yield bernoulli(square, k + 1)
    yield log_of_product(k + 1, k + 1)
    yield log_of_product(k, k + 2)
    yield log_of_product(k, k + 1)
    yield log2(square - 1) == log2(k) + log2(k + 2)
    yield log2(square - (k + 1)) == log2(k) + log2(k + 1)
    return compounded(k) <= compounded(k + 1)


@lemma(decreases="b", fault=("0 <= a <= b", "0 <= b <= a"))
def compounding_rises(a: int, b: int):
    yield given(0 <= a <= b)
    yield compounding_rises(a, b - 1)
    yield compounding_step(b - 1)
    yield from (unfold(compounded, 0), unfold(compounded, 1), log_rises(1, 2))
    return compounded(a) <= compounded(b)


@lemma(decreases="c", fault=("3 * log2(c)", "4 * log2(c)"))
def cubes_are_small(c: int):
    yield given(c >= 1)
    less = c - 1
    yield cubes_are_small(less)
    yield from (log_of_one(), log_rises(1, 3), log_rises(8, 9))
    yield from logs_of_powers(2, 3)
    yield from logs_of_powers(3, 3)
    yield from logs_of_powers(4, 3)
    # From 3 on, c grows by at most 4/3, whose cube is less than 3.
    yield from (log_of_product(3, c), log_of_product(4, less), log_rises(3 * c, 4 * less))
    yield from (log_of_product(3, 27), log_rises(64, 81))
    return 3 * log2(c) <= c * log2(3)


@lemma(fault=("3 * EXCESS_PERCENT", "3 * (EXCESS_PERCENT - 1)"))
def log_of_three():
    yield log_of_two()
    yield from logs_of_powers(3, 17)
    yield from logs_of_powers(2, 27)
    yield log_rises(raised(3, 17), raised(2, 27))
    return 100 * log2(3) <= 3 * EXCESS_PERCENT


@definition()
def charge(shared: bool, c: int) -> float:
    """To one of c equal stretches: the log of c, or its share of that."""
    return log2(c) / c if shared else log2(c)


@definition()
def charge_all(shared: bool, c: int, members: int) -> float:
    return members * charge(shared, c)


@definition(beyond)
def charges(keys: Keys, length: int, shared: bool, end: int, upto: int) -> float:
    """To each stretch before a position below `upto`, by its count below `end`."""
    mine = charge(shared, count(keys, length, upto - 1, end))
    return charges(keys, length, shared, end, upto - 1) + mine if upto > length else 0.0


@lemma(charge_all, fault=("members + 1", "members + 2"))
def one_more(shared: bool, c: int, members: int):
    more = charge_all(shared, c, members + 1) - charge_all(shared, c, members)
    return more == charge(shared, c) and charge_all(shared, c, 0) == 0


@lemma(charges, count, decreases="upto", fault=("c + 1, members)\n", "c + 2, members)\n"))
def charges_move(keys: Keys, length: int, shared: bool, end: int, upto: int):
    """One more stretch changes the charge of its equals alone."""
    yield given(0 <= length <= end)
    c, members = count(keys, length, end, end), count(keys, length, end, upto)
    yield charges_move(keys, length, shared, end, upto - 1)
    yield counts_alike(keys, length, upto - 1, end, end)
    yield is_equivalence(keys, length, upto - 1, end, end)
    yield one_more(shared, c, members - 1)
    yield one_more(shared, c + 1, members - 1)
    raised = charge_all(shared, c + 1, members)
    moved = charges(keys, length, shared, end + 1, upto) - charges(keys, length, shared, end, upto)
    return moved == raised - charge_all(shared, c, members)


def all_charges(keys, length, shared, end):
    return charges(keys, length, shared, end, end)


@lemma(charges, count, fault=("c + 1, c + 1", "c + 1, c"))
def charges_grow(keys: Keys, length: int, shared: bool, end: int):
    yield given(0 <= length <= end)
    c = count(keys, length, end, end)
    yield charges_move(keys, length, shared, end, end)
    yield is_equivalence(keys, length, end, end, end)
    yield one_more(shared, c + 1, c)
    grown = all_charges(keys, length, shared, end + 1) - all_charges(keys, length, shared, end)
    return grown == charge_all(shared, c + 1, c + 1) - charge_all(shared, c, c)


@lemma(charge, charge_all, compounded, fault=("log2(max(c, 1))", "log2(c + 1)"))
def growth(c: int):
    yield given(c >= 0)
    yield log_of_one()
    whole = charge_all(False, c + 1, c + 1) - charge_all(False, c, c)
    shared = charge_all(True, c + 1, c + 1) - charge_all(True, c, c)
    return whole == log2(c + 1) + compounded(c) and shared == log2(c + 1) - log2(max(c, 1))


@lemma(cost, charges, decreases="end", fault=(" + excess", ""))
def cost_within_charges(keys: Keys, order: int, end: int):
    yield given(order >= 0)
    last = end - 1
    seen, equal = visits(keys, order, last, last), repeats(keys, order, last, last)
    yield cost_within_charges(keys, order, last)
    yield charges_grow(keys, order, False, last)
    yield charges_grow(keys, order + 1, False, end)
    yield charges_grow(keys, order + 1, True, end)
    yield repeats_are_visits(keys, order, last, last)
    yield from (growth(seen), growth(equal), compounding_rises(equal, seen))
    yield log_rises(max(seen, 1), seen + 1)
    entropy = all_charges(keys, order, False, end) - all_charges(keys, order + 1, False, end + 1)
    excess = all_charges(keys, order + 1, True, end + 1)
    return cost(keys, order, end) <= entropy + excess


@lemma(information, charges, charge, decreases="end", fault=("end + 1)\n", "end)\n"))
def information_is_charges(keys: Keys, order: int, end: int):
    yield given(order >= 0)
    yield information_is_charges(keys, order, end - 1)
    contexts = charges(keys, order, False, len(keys), end)
    whole = charges(keys, order + 1, False, len(keys) + 1, end + 1)
    return information(keys, order, end) == contexts - whole


@lemma(charge, fault=("<= log2(3)", "<= log2(2)"))
def a_share_is_small(c: int):
    yield given(c >= 1)
    yield cubes_are_small(c)
    return 3 * charge(True, c) <= log2(3)


@lemma(charges, decreases="upto", fault=("EXCESS_PERCENT *", "(EXCESS_PERCENT - 1) *"))
def shares_are_small(keys: Keys, length: int, end: int, upto: int):
    yield given(length >= 0, upto <= end)
    last = upto - 1
    yield shares_are_small(keys, length, end, last)
    yield is_equivalence(keys, length, last, last, last)
    yield counts_a_witness(keys, length, last, last, end)
    yield counts_alike(keys, length, last, last, last)
    yield from (a_share_is_small(count(keys, length, last, end)), log_of_three())
    return 100 * charges(keys, length, True, end, upto) <= EXCESS_PERCENT * max(upto - length, 0)


@lemma(fault=(lemma_2, "EXCESS_PERCENT *", "(EXCESS_PERCENT - 1) *"))
def cost_within_entropy(keys: Keys, order: int):
    yield given(order >= 0, len(keys) >= 0)
    size = len(keys)
    yield cost_within_charges(keys, order, size)
    yield information_is_charges(keys, order, size)
    yield shares_are_small(keys, order + 1, size + 1, size + 1)
    return lemma_2(keys, order)


@lemma(lemma_sum, cost, decreases="end", fault=("4 * end", "3 * end"))
def sum_within_cost(keys: Keys, order: int, end: int):
    yield given(order >= 0, end >= 0)
    last = end - 1
    yield sum_within_cost(keys, order, last)
    yield repeats_are_visits(keys, order, last, last)
    seen, equal = visits(keys, order, last, last), repeats(keys, order, last, last)
    yield doublings_round_up(seen, max(equal, 1))
    return lemma_sum(keys, order, end) <= cost(keys, order, end) + 4 * end


@lemma(fault=("PERCENT_AN_ITEM *", "(PERCENT_AN_ITEM - 1) *"))
def sum_within_entropy(keys: Keys, order: int):
    yield given(order >= 0, len(keys) >= 0)
    size = len(keys)
    yield cost_within_entropy(keys, order)
    yield sum_within_cost(keys, order, size)
    return (
        lemma_sum(keys, order, size)
        <= information(keys, order, size) + PERCENT_AN_ITEM * size / 100
    )


@lemma(fault=("<= bound(keys, order)", "<= bound(keys, order) - len(keys)"))
def lemma_bound_is_within_bound(keys: Keys, order: int):
    yield given(order >= 0, len(keys) >= 0)
    yield sum_within_entropy(keys, order)
    return lemma_bound(keys, order) <= bound(keys, order)
