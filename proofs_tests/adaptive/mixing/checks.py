"""The mixture: each item within its Mehlhorn depth, and each order keeping its share."""

from functools import partial

from hypothesis import strategies as st

from lesort._errors import require
from lesort.adaptive.contracts import AllContracts
from lesort.adaptive.engine import AdaptiveSort
from lesort.adaptive.fallback import mixture
from lesort.adaptive.fallback.mixture import Mixture
from lesort.lemmas._bench import labels as labels_of
from lesort.referee import search
from lesort.referee.classes import Classes
from lesort.referee.comparer import Comparer
from lesort.verify.strategies import orders, positive, sequences
from lesort_spec.adaptive.budget import within_mixture_cost
from lesort_spec.adaptive.code_length import forecast
from lesort_spec.adaptive.mixing import (
    keeps_share,
    rounding_is_slight,
    rounds_share_up,
    within_mixed_depth,
)
from proofs_tests.adaptive.sorts import TUNINGS, alphabet_of, quiet, require_sorted
from proofs_tests.tools.gate import Exhaustive, Fault, Sampled, Symbolic, integers
from proofs_tests.tools.inputs import AMBUSH, weak_orderings_up_to, within


def rounding_step(numbers):
    earned, all_earned, total, scale = numbers
    given = mixture.reweigh(earned, all_earned, total, scale) * total
    require(rounds_share_up, earned, all_earned, given, total, scale)


def precision_step(numbers):
    order, visits, distinct, orders, size = numbers
    if order < orders and visits < size and distinct < size:
        total = forecast(order, 0, visits, distinct)[1]
        require(rounding_is_slight, total, orders, mixture.precision(size, orders), size)


def share_step(numbers):
    """Summed over the orders, `rounds_share_up` keeps `all_given` within the last premise."""
    earned, all_earned, given, all_given, total, heaviest, orders, scale, size = numbers
    if (
        rounds_share_up(earned, all_earned, given, total, scale)
        and rounding_is_slight(heaviest, orders, scale, size)
        and all_given <= scale + orders * heaviest
    ):
        require(keeps_share, earned, all_earned, given, all_given, size)


def reweigh_all(size, by_order):
    """The three steps together. Each order has its earnings, and counts that are cut to size."""
    scale, all_earned = mixture.precision(size, len(by_order)), sum(row[0] for row in by_order)
    shares = []
    for order, (earned, visits, distinct) in enumerate(by_order):
        precision_step((order, -visits % size, -distinct % size, len(by_order), size))
        total = forecast(order, 0, -visits % size, -distinct % size)[1]
        rounding_step((earned, all_earned, total, scale))
        shares.append((earned, mixture.reweigh(earned, all_earned, total, scale) * total))
    all_given = sum(given for _, given in shares)
    for earned, given in shares:
        require(keeps_share, earned, all_earned, given, all_given, size)


def mix_from(values, order, settled):
    """The engine's own hand-over, under its contracts, with this many items given for free."""
    comparer, known = Comparer(list(values)), labels_of(values[:settled])
    firsts = sorted(set(known), key=values.__getitem__)
    alphabet = alphabet_of(firsts)
    labels = [firsts.index(first) for first in known] + [0] * (len(values) - len(known))
    contracts = AllContracts(comparer, order)
    engine = AdaptiveSort(comparer, order, TUNINGS["default"], quiet(), contracts)
    engine._account.labels = labels
    engine._account.settle(len(known))
    engine._mix(alphabet)
    classes = Classes(labels, [element.label for element in alphabet.ascending()])
    require_sorted(values, classes.positions(False), classes.labels)
    contracts.finished(list(classes.values()))


def mix_from_every_prefix(values):
    for settled in range(len(values)):
        mix_from(values, 2, settled)


_SHARES = (rounds_share_up, rounding_is_slight, keeps_share)
_MIXED = (within_mixed_depth, within_mixture_cost, *_SHARES)


def step(name, domain, check, count, least, predicate):
    return Symbolic(
        name,
        domain,
        check,
        arguments=(integers(count),),
        given=within(least),
        covers=(predicate,),
        cpu_seconds=60,
    )


ROUNDING = step("rounding-step", "any weights, any scale", rounding_step, 4, 1, rounds_share_up)
PRECISION = step(
    "precision-step", "any size, any order, any counts", precision_step, 5, 0, rounding_is_slight
)


def symbolic_mixture(length, deep=False):
    return Symbolic(
        f"mixture-{length}",
        f"any {length} integers, sealed, orders 0 to 2, from every prefix",
        mix_from_every_prefix,
        arguments=(integers(length),),
        sealed=True,
        covers=_MIXED,
        deep=deep,
    )


FOUR_INTEGERS = symbolic_mixture(4)
SOURCES = Sampled(
    "mixture-sampled",
    "four sources, up to 200 items, orders 0 to 4, from a prefix of up to 100",
    mix_from,
    arguments=(sequences(200), orders, st.integers(0, 100)),
    examples=50,
    covers=_MIXED,
)
WEIGHTS = Sampled(
    "shares-sampled",
    "up to 65 orders, sizes and weights to 2^80",
    reweigh_all,
    arguments=(positive, st.lists(st.tuples(*[positive] * 3), min_size=1, max_size=65)),
    covers=_SHARES,
)

OBLIGATIONS = [
    ROUNDING,
    PRECISION,
    step("share-step", "any size, any weights", share_step, 9, 1, keeps_share),
    FOUR_INTEGERS,
    symbolic_mixture(5, deep=True),
    Exhaustive(
        "mixture-orderings-6",
        "every weak ordering of up to 6, orders 0 to 2, from every prefix",
        mix_from_every_prefix,
        cases=partial(weak_orderings_up_to, 6),
        count=5_317,
        covers=_MIXED,
        deep=True,
    ),
    SOURCES,
    WEIGHTS,
]

_fault = partial(Fault, method="adaptive", order=4, items=AMBUSH)
_whole = partial(_fault, by=(FOUR_INTEGERS, SOURCES))
FAULTS = [
    _whole(
        "Keys and gaps",
        "outcomes-tried-in-turn",
        search.find,
        "fork(sum_before, total, first, end)",
        "first + 1",
        breaks=within_mixed_depth,
    ),
    _whole(
        "Keys and gaps",
        "equality-tested-again",
        Mixture.place,
        "element = alphabet.select(outcome // 2)\n",
        "element = alphabet.select(outcome // 2); self._passes(position, outcome + 1)\n",
        breaks=within_mixed_depth,
    ),
    _fault(
        "Mixing",
        "share-rounded-down",
        mixture.reweigh,
        " + shares * total - 1",
        "",
        by=(ROUNDING, WEIGHTS),
        breaks=rounds_share_up,
    ),
    _fault(
        "Mixing",
        "precision-too-coarse",
        mixture.precision,
        " * size * (2 * size + 1)",
        "",
        by=(PRECISION, WEIGHTS),
        breaks=rounding_is_slight,
    ),
    _whole(
        "Mixing",
        "orders-earn-nothing",
        Mixture.place,
        "self.multipliers[order] * weight",
        "1",
        breaks=rounds_share_up,
    ),
]
