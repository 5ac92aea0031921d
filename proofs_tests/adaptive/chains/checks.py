"""Chains: one comparison certifies a chain of any length, and a broken one is cheap to mend."""

import random
from contextlib import suppress
from functools import partial

from hypothesis import strategies as st

from lesort._errors import require
from lesort.adaptive import ties
from lesort.adaptive.credit.account import Account
from lesort.adaptive.repeats.chains import Chains
from lesort.adaptive.repeats.search import Search
from lesort.referee.comparer import Comparer
from lesort_spec.adaptive.chains import certifies, within_mending_cost
from lesort_spec.certificate import shown_in_order
from lesort_spec.stable_order import one_class_per_value
from proofs_tests.adaptive.budget.checks import SOURCES
from proofs_tests.adaptive.sorts import alphabet_of, quiet
from proofs_tests.tools.gate import Fault, Sampled, Symbolic, integers
from proofs_tests.tools.inputs import within


class _Closed(Exception):
    """Ends a step at its verdict, before any mending."""


class Bench:
    """The shipped chains over ascending `keys`, and their observer. The `items` come next."""

    def __init__(self, keys, items, mends=True):
        self.values, self._mends = [*keys, *items], mends
        self.comparer, self.alphabet = Comparer(self.values), alphabet_of(range(len(keys)))
        self.account = Account(self.comparer, 10**6, quiet())
        self.labels = self.account.labels
        self.labels[: len(keys)] = range(len(keys))
        self.chains = Chains(self.account, self.alphabet, self)
        self.chains.begin_block(0, len(self.values))

    def extend(self, element, position, rising):
        self.labels[position] = element.label
        self.chains.extend(element, position, rising)
        element.count += 1

    def closed(self, first, chain, rising, sound):
        require(certifies, self.values[first], [self.values[at] for at in chain], rising, sound)
        if not (sound or self._mends):
            raise _Closed

    def mended(self, comparisons, length, strays, distinct):
        require(within_mending_cost, comparisons, length, strays, distinct)


def chain_step(values, rising):
    """Only a chain's ends are compared, so one member stands for all that lie between them."""
    first, member, end, item = values
    if not (first <= member <= end if rising else first >= member >= end):
        return
    bench = Bench([first], [member, end, item], mends=False)
    (element,), search = bench.alphabet.elements, Search(bench.account, bench.alphabet)
    bench.extend(element, 1, rising)
    bench.extend(element, 2, rising)
    search.begin(3)
    if search.passes(element, 0 if rising else 1) == rising:
        bench.extend(element, 3, rising)
    with suppress(_Closed):
        bench.chains.certify(element, rising)
    assert bench.comparer.asked == 2


def squeeze_step(values):
    """An item that lies above one chain's end and below the other's certifies both."""
    low_end, low, first, high, high_end, item = values
    if not low_end <= low <= first <= high <= high_end:
        return
    bench = Bench([first], [low, low_end, high, high_end, item])
    (element,), search = bench.alphabet.elements, Search(bench.account, bench.alphabet)
    for position in range(1, 5):
        bench.extend(element, position, position > 2)
    search.begin(5)
    if search.passes(element, 0) and not search.passes(element, 1):
        bench.chains.accept(element)
        require(certifies, first, [item], True, True)


def mend(distances, rising, classes, ties):
    """The keys are even, and the chain leads from the outermost across the others."""
    sign = 1 if rising else -1
    keys = sorted(2 * sign * index for index in range(classes))
    bench = Bench(keys, [0] * ties + [sign * distance for distance in sorted(distances)])
    element = bench.alphabet.elements[0 if rising else -1]
    for position in range(classes, len(bench.values)):
        bench.extend(element, position, rising)
    bench.chains.certify(element, rising)
    elements = bench.alphabet.ascending()
    members = {each.label: [] for each in elements}
    for position, label in enumerate(bench.labels):
        members[label].append(position)
    require(one_class_per_value, bench.values, list(members.values()))
    assert [each.count for each in elements] == [len(each) for each in members.values()]


def symbolic_mend(name, strays, classes, ties):
    return Symbolic(
        name,
        f"{ties} ties, then any {strays} more, among {classes} classes, either way",
        lambda distances, rising: mend(distances, rising, classes, ties),
        arguments=(integers(strays), bool),
        given=lambda distances, rising: within(0)(distances),
        covers=(certifies, within_mending_cost),
    )


CHAIN_STEP = Symbolic(
    "chain-step",
    "any chain's ends, any one member, any next item, either way",
    chain_step,
    arguments=(integers(4), bool),
    covers=(certifies,),
)
LONG_CHAIN = symbolic_mend("mend-long-chain", 2, 2, 40)
MANY_CLASSES = symbolic_mend("mend-many-classes", 1, 24, 0)
MENDS = Sampled(
    "mend-sampled",
    "up to 500 ties, then up to 60 more, among up to 300 classes, either way",
    mend,
    arguments=(
        st.lists(st.integers(0, 6) | st.integers(0, 600), min_size=1, max_size=60),
        st.booleans(),
        st.integers(1, 300),
        st.integers(0, 500),
    ),
    examples=200,
    covers=(certifies, within_mending_cost),
)

OBLIGATIONS = [
    CHAIN_STEP,
    Symbolic(
        "squeeze-step",
        "any two chains' ends, any one member of each, any next item",
        squeeze_step,
        arguments=(integers(6),),
        covers=(certifies,),
    ),
    symbolic_mend("mend-2", 2, 3, 0),
    LONG_CHAIN,
    MANY_CLASSES,
    MENDS,
]

_fault = partial(Fault, method="adaptive", order=1)
# A chain wrongly called sound shows only once the result is certified.
_chain = partial(
    _fault,
    "Chains",
    by=(CHAIN_STEP, SOURCES),
    breaks=shown_in_order,
    items=random.Random(0).choices(range(8), k=600),
)
_broken = partial(_fault, "Broken chains", breaks=within_mending_cost)
_LATE_STRAYS = "abracadabra" * 60 + "z" + "abra" * 50 + "A"
_FAR_STRAYS = [0, 1] * 40 + [7 * at % 60 for at in range(180)]
_FAR_STRAYS += [value for far in range(40, 60) for value in [*[0, 1, 0] * 50, far]]
FAULTS = [
    _chain(
        "chain-tested-backward",
        Chains._test,
        "less(element.first, end)",
        "less(end, element.first)",
    ),
    _chain("item-held-against-the-first", Search.passes, "element.highest", "element.first"),
    _chain(
        "strays-keep-their-label",
        Chains._mend,
        "self._labels[int(chain[index])] = element.label",
        "pass",
        by=(MANY_CLASSES, MENDS),
        breaks=certifies,
        items=_LATE_STRAYS,
    ),
    _broken(
        "first-stray-sought-in-turn",
        ties.first_stray,
        "first_greater(facing, first, chain, max(high - step + 1, 0), high)",
        "next(at for at, member in enumerate(chain) if facing.less(first, member))",
        by=(LONG_CHAIN, MENDS),
        items=_FAR_STRAYS,
    ),
    _broken(
        "home-sought-class-by-class",
        Chains._home,
        "passed, node = nearest, alphabet.root",
        "return self._home(nearest, position, rising)",
        by=(MANY_CLASSES, MENDS),
        items=_FAR_STRAYS,
    ),
]
