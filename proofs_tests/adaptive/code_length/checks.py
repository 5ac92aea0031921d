"""Code lengths: the ledger stays below every order's exact code, and the closed form above."""

import random
from functools import partial

from hypothesis import strategies as st

from lesort._errors import require
from lesort.adaptive.credit.codes import ContextCode, FrequencyCode, NoveltyCode
from lesort.adaptive.credit.ledger import Ledger, coarse_bits
from lesort.lemmas._bench import labels as labels_of
from lesort.verify.strategies import orders, sequences
from lesort_spec.adaptive import code_length
from lesort_spec.adaptive.code_length import below_every_code, code_has_closed_bound
from proofs_tests.tools.gate import Fault, Sampled, Symbolic, integers, reach

_ALL = 1 << 40  # More bits than any of these inputs takes.
_SPARSE = "a bound from new tuples alone"


def require_coarse_below(labels, fine, order):
    """The credit is the lesser of two sums, so each is also held to its own order."""
    require(below_every_code, max(coarse_bits(labels, 2**60), 0), fine, order)
    require(below_every_code, max(FrequencyCode(labels).reach(_ALL, len(labels)), 0), fine, 0)
    require_named_below(labels, fine, 1)


def require_named_below(labels, fine, order):
    """New tuples are held to their own order, where the ledger's minimum would hide a fault."""
    require_within_code(NoveltyCode(labels, order).reach(_ALL, len(labels)), fine, order)


def require_within_code(bits, labels, order):
    numerator, denominator = code_length.code_power(labels, order)
    assert denominator << max(bits, 0) <= numerator


def every_prefix(values):
    labels = labels_of(values)
    for order in range(4):
        books = Ledger(labels, order)
        for end in range(len(labels) + 1):
            require(below_every_code, books.bits(end, _ALL), labels[:end], order)
        require(code_has_closed_bound, labels, order)
    require_coarse_below(labels, labels, 3)


def draws(values, order, questions):
    """Each question: the percentage that is settled, and that of its bits wanted."""
    label_of = {}
    labels = [label_of.setdefault(value, len(label_of)) for value in values]
    books = Ledger(labels, order)
    for settled, share in sorted(questions):
        end = len(labels) * settled // 100
        most = Ledger(labels, order).bits(end, _ALL)
        wanted = most * share // 100 + 4  # More than is given up for rounding.
        bits = books.bits(end, wanted)
        require(below_every_code, max(bits, most), labels[:end], order)
        for index, novelty in books._novelties.items():
            require_within_code(novelty.bits, labels[: novelty.read], index + 1)
        if any(0 < bits <= novelty.bits for novelty in books._novelties.values()):
            reach(_SPARSE)
        assert min(wanted, most) <= bits <= wanted
    if order:
        require_named_below(labels, labels, order)
        require_within_code(ContextCode(labels, order).reach(_ALL, len(labels)), labels, order)
    require(code_has_closed_bound, labels, order)


def coarse_below_fine(values, width):
    """Classes of `width` neighbouring values earn no more than the values that they split into."""
    label_of = {}
    coarse = [label_of.setdefault(value // width, len(label_of)) for value in values]
    require_coarse_below(coarse, values, 4)


def coarse_below_any_split(values):
    """The first half labels the items coarsely, and the second splits those classes."""
    coarse, finer = labels_of(values[: len(values) // 2]), labels_of(values[len(values) // 2 :])
    fine = list(zip(coarse, finer, strict=True))
    # Once would hide a fault within the bit that is given up for rounding.
    for times in (1, 8):
        require_coarse_below(coarse * times, fine * times, 3)


_questions = st.lists(
    st.tuples(st.just(100) | st.integers(0, 100), st.integers(0, 110)),
    min_size=1,
    max_size=4,
)
_scattered = st.builds(
    lambda seed, distinct, size: random.Random(seed).choices(range(distinct), k=size),
    st.integers(0, 2**32),
    st.integers(20, 2000),
    st.integers(600, 2000),
)


def _wander(seed, states, choices, laps):
    """Pairs that are mostly new, though each state has few successors."""
    generator, values = random.Random(seed), [0]
    steps = [generator.choices([1, 1, 1, 2, 3], k=choices) for _ in range(states)]
    while len(values) < laps * states:
        values.append((values[-1] + generator.choice(steps[values[-1]])) % states)
    return values


_wandering = st.builds(
    _wander,
    st.integers(0, 2**32),
    st.integers(700, 900),
    st.integers(1, 3),
    st.sampled_from([0.66, 1, 2]),
)
# The relapse is nearly free in context and dear without, so order 0 does not cap the credit.
_relapsing = st.builds(
    lambda size, again: [*range(size), *range(again)], st.integers(600, 900), st.integers(4, 16)
)
# Just more than there is, so that every bound is read to its end.
_greedy = st.lists(st.tuples(st.just(100), st.integers(100, 103)), min_size=1, max_size=2)
_BOTH = (below_every_code, code_has_closed_bound)
SIX_INTEGERS = Symbolic(
    "ledger-6",
    "any 6 integers, sealed, every prefix, orders 0 to 3",
    every_prefix,
    arguments=(integers(6),),
    sealed=True,
    covers=_BOTH,
)
SOURCES = Sampled(
    "ledger-sampled",
    "four sources, up to 400 items, orders 0 to 4, up to 4 draws",
    draws,
    arguments=(sequences(400), orders, _questions),
    covers=_BOTH,
)

OBLIGATIONS = [
    SIX_INTEGERS,
    Symbolic(
        "coarse-3",
        "any 3 integers, sealed, split in any way, once and 8 times over, orders 0 to 3",
        coarse_below_any_split,
        arguments=(integers(6),),
        sealed=True,
        covers=(below_every_code,),
    ),
    SOURCES,
    Sampled(
        "ledger-sparse",
        "500 to 2,000 scattered, wandering or relapsing items, orders 1 to 6, up to 4 draws",
        draws,
        arguments=(_scattered | _wandering | _relapsing, st.integers(1, 6), _questions | _greedy),
        examples=25,
        covers=_BOTH,
        reaches=(_SPARSE,),
    ),
    Sampled(
        "coarse-sampled",
        "four sources, up to 400 items, up to 8 values to a label, orders 0 to 4",
        coarse_below_fine,
        arguments=(sequences(400), st.integers(1, 8)),
        covers=(below_every_code,),
    ),
]

_fault = partial(
    Fault,
    "Code length",
    by=(SIX_INTEGERS, SOURCES),
    breaks=below_every_code,
    items=random.Random(0).choices(range(40), k=30) * 10,
    method="adaptive",
    order=2,
)
FAULTS = [
    _fault("longest-order-unread", Ledger.bits, "range(self._order)", "range(self._order - 1)"),
    _fault("tuples-never-counted", ContextCode.odds, "self._counts[slot] += old", "pass"),
    _fault(
        "tuples-named-for-free",
        code_length.code_length_above,
        " + naming",
        "",
        breaks=code_has_closed_bound,
    ),
]
