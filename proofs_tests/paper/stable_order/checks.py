"""The public sort gives the built-in's result, and check="all" accepts every honest run."""

from functools import partial

from hypothesis import strategies as st

import lesort
from lesort._errors import require
from lesort.lemmas import stable_order as contracts
from lesort.paper.engine import PaperSort
from lesort.referee.classes import Classes
from lesort.verify.strategies import orders, sequences
from lesort_spec.certificate import shown_in_order, shows_every_tie
from lesort_spec.stable_order import agrees_with_answers, is_stable_order, one_class_per_value
from proofs_tests.tools.gate import Fault, Sampled, shipped


def same_as_built_in(values, order, reverse):
    items = [[value] for value in values]  # Equal lists are different objects.
    result = lesort.sorted(items, method="paper", order=order, reverse=reverse)
    assert list(map(id, result)) == list(map(id, sorted(items, reverse=reverse)))
    require(is_stable_order, values, False, lesort.argsort(items, method="paper", order=order))


def under_all_contracts(values, order):
    require(
        is_stable_order,
        values,
        False,
        lesort.argsort(values, method="paper", order=order, check="all"),
    )


POSITIONS = shipped(contracts.positions, is_stable_order, one_class_per_value)
OBLIGATIONS = [
    *POSITIONS,
    Sampled(
        "same-as-built-in",
        "four sources, up to 300 items, orders 0 to 4, either way: object for object",
        same_as_built_in,
        arguments=(sequences(300), orders, st.booleans()),
        examples=40,
        covers=(is_stable_order,),
    ),
    Sampled(
        "all-contracts",
        'four sources, up to 200 items, orders 0 to 4, check="all"',
        under_all_contracts,
        arguments=(sequences(200), orders),
        examples=40,
        covers=(agrees_with_answers, is_stable_order),
    ),
]

_fault = partial(Fault, "Stable order", by=POSITIONS)
FAULTS = [
    _fault(
        "unstable-merge",
        Classes.positions,
        "in range(len(labels))",
        "in reversed(range(len(labels)))",
        breaks=shown_in_order,
    ),
    _fault(
        "new-leaf-on-the-wrong-side",
        PaperSort._search,
        "return leaf + 1, True",
        "return leaf, True",
        breaks=shown_in_order,
        items="ab",
    ),
    _fault(
        "greater-item-joins-the-leaf",
        PaperSort._search,
        "return leaf + 1, True",
        "return leaf, False",
        breaks=shows_every_tie,
        items="ab",
    ),
]
