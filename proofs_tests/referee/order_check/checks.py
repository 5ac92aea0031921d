"""`check_order` on small tables of answers, and the faults in it that must be noticed."""

from functools import partial
from itertools import combinations, product

from lesort._errors import require
from lesort.lemmas import order_check as contracts
from lesort.referee import breach
from lesort_spec.order_check import is_verdict
from proofs_tests.tools.gate import Exhaustive, Fault, shipped


def judged(answers):
    require(is_verdict, contracts._signs(answers), contracts.verdict(answers))


def tables(size):
    """Each way to answer every pair, if the two answers about it are opposite."""
    pairs = list(combinations(range(size), 2))
    for signs in product((-1, 0, 1), repeat=len(pairs)):
        table = [0] * size**2
        for (a, b), sign in zip(pairs, signs, strict=True):
            table[a * size + b], table[b * size + a] = sign, -sign
        yield tuple(table)


def _every(name, domain, cases, count, deep=False):
    return Exhaustive(
        name, domain, judged, cases=cases, count=count, covers=(is_verdict,), deep=deep
    )


VERDICT = shipped(contracts.verdict, is_verdict)
OBLIGATIONS = [
    *VERDICT,
    _every("order-check-3", "every cmp on 3 items", partial(product, (-1, 0, 1), repeat=9), 3**9),
    _every("order-check-4", "every cmp on 4 whose pairs agree", partial(tables, 4), 3**6),
    _every("order-check-5", "every cmp on 5 whose pairs agree", partial(tables, 5), 3**10, True),
]

_fault = partial(Fault, "Order check", by=VERDICT, breaks=is_verdict)
FAULTS = [
    _fault(
        "an-item-may-be-less-than-itself",
        breach.find_breach,
        "own[item] < 0",
        "own[item] < -1",
        call=partial(judged, (-1,)),
    ),
    _fault(
        "a-tie-is-no-floor",
        breach.take_rank,
        "row[old] <= 0",
        "row[old] < 0",
        call=partial(judged, (0, -1, 0, 1, 0, 0, 0, 0, 0)),
    ),
]
