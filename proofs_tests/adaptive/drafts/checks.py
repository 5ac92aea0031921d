"""Drafts: in stable order, and their ties found for about a comparison each."""

import random
from functools import partial

from lesort._errors import require
from lesort.adaptive.credit.account import Account
from lesort.adaptive.ordered import drafting, splitting
from lesort.adaptive.ordered.draft import Draft
from lesort.lemmas._bench import labels as labels_of
from lesort.referee.comparer import Comparer
from lesort.verify.strategies import sequences
from lesort_spec.adaptive.budget import reserve
from lesort_spec.adaptive.code_length import below_every_code
from lesort_spec.adaptive.drafts import GALLOP_CREDIT, within_tie_cost
from lesort_spec.adaptive.hand_over import within_allowance
from proofs_tests.adaptive.sorts import quiet
from proofs_tests.tools.gate import Fault, Sampled, Symbolic, integers, reach

_CREDIT = "credit for coarse labels"


def draft_and_split(values, spacing=0):
    """With a `spacing`, some of the ties are found ahead of the rest, and with no credit."""
    comparer = Comparer(list(values))
    draft, account = Draft([], 0), Account(comparer, reserve(len(values)), quiet())
    found = account.labels
    if values:
        drafting.extend(draft, 0, account, None)
    asked, done = comparer.asked, draft.placed
    assert draft.positions() == sorted(range(done), key=values.__getitem__)
    assert draft.positions() == [draft.at(rank) for rank in range(done)]
    untested = splitting.coarse_labels(draft, found)[1]
    assert not done or untested + GALLOP_CREDIT <= account.held
    if spacing:
        splitting.find_ties(comparer, draft, spacing, 0)
        assert comparer.asked - asked <= untested - splitting.coarse_labels(draft, found)[1]
    splitting.split(comparer, draft, found, 0)
    labels = labels_of(values[:done])
    assert labels_of(found[:done]) == labels
    require(within_tie_cost, comparer.asked - asked, untested)
    require(
        within_allowance, asked + account.held, account.bits, account.run_bits, done, len(values)
    )
    require(below_every_code, account.bits, labels, 2)
    if account.bits:
        reach(_CREDIT)


def as_given_and_sorted(values):
    draft_and_split(values)
    draft_and_split(sorted(values))
    draft_and_split(sorted(values), 3)


def in_rounds(values):
    """Once would hide any waste within the credit, so the pattern recurs at rising heights."""
    as_given_and_sorted(
        [(height, value) for height in range(2 * GALLOP_CREDIT) for value in values]
    )


_COVERS = (within_tie_cost, within_allowance, below_every_code)
ROUNDS = Symbolic(
    "draft-rounds",
    "any 4 integers, sealed, at 16 rising heights, as given and sorted",
    in_rounds,
    arguments=(integers(4),),
    sealed=True,
    covers=_COVERS,
)
SOURCES = Sampled(
    "draft-sampled",
    "four sources, up to 400 items, as given and sorted",
    as_given_and_sorted,
    arguments=(sequences(400),),
    examples=80,
    covers=_COVERS,
    reaches=(_CREDIT,),
)
OBLIGATIONS = [ROUNDS, SOURCES]

_fault = partial(Fault, "Drafts", by=(ROUNDS, SOURCES), breaks=within_tie_cost, method="adaptive")
FAULTS = [
    _fault(
        "gallop-without-credit",
        splitting.find_ties,
        "credit > 0",
        "True",
        items=sorted([*range(20)] * 3),
    ),
    _fault(
        "known-differences-asked-again",
        splitting.find_ties,
        "draft.relation(i64(positions[end - 1]), i64(positions[end])) != UNTESTED",
        "False",
        items=random.Random(0).sample(range(100), 100),
    ),
]
