"""What Hypothesis draws for each contract: far more than its `pre:` line leaves to CrossHair."""

import random
from collections.abc import Callable

from hypothesis import strategies as st

from lesort.lemmas._bench import Numbers
from lesort.verify.sampled import Arguments

orders = st.integers(0, 4)
positive = st.integers(1, 8) | st.integers(1, 2**80)
seeds = st.integers(0, 2**32)


def _sizes(most: int) -> st.SearchStrategy[int]:
    """Hypothesis favours small numbers, so the top of the range is offered by itself."""
    return st.integers(1, most) | st.integers(most // 2, most)


@st.composite
def _many_weights(draw: st.DrawFn, most: int) -> list[int]:
    generator = random.Random(draw(seeds))
    bits = generator.choice([1, 3, 10, 80, 80])
    sizes = [generator.randint(0, bits) for _ in range(draw(_sizes(most)))]
    return [1 + generator.getrandbits(size) for size in sizes]


def weight_lists(most: int) -> st.SearchStrategy[list[int]]:
    """Up to `most` leaves, with weights up to 2**80."""
    return st.lists(positive, min_size=1, max_size=8) | _many_weights(most)


def _markov(generator: random.Random, size: int, alphabet: int, bias: float) -> list[int]:
    favourite: dict[Numbers, int] = {}
    items: list[int] = []
    order = generator.randint(1, 3)
    for _ in range(size):
        usual = favourite.setdefault(tuple(items[-order:]), generator.randrange(alphabet))
        items.append(usual if generator.random() < bias else generator.randrange(alphabet))
    return items


def _periodic(generator: random.Random, size: int, alphabet: int, bias: float) -> list[int]:
    motif = generator.sample(range(alphabet), alphabet)
    return [motif[position % alphabet] for position in range(size)]


def _skewed(generator: random.Random, size: int, alphabet: int, bias: float) -> list[int]:
    weights = [rank ** (-3 * bias) for rank in range(1, alphabet + 1)]
    return generator.choices(generator.sample(range(alphabet), alphabet), weights, k=size)


def _drifting(generator: random.Random, size: int, alphabet: int, bias: float) -> list[int]:
    slope = generator.choice([-bias, bias])
    return [int(slope * position) + generator.randrange(alphabet) for position in range(size)]


@st.composite
def _from_source(draw: st.DrawFn, most: int) -> list[int]:
    source = draw(st.sampled_from([_markov, _periodic, _skewed, _drifting]))
    size, alphabet = draw(_sizes(most)), draw(st.integers(1, 8) | st.integers(1, most))
    return source(random.Random(draw(seeds)), size, alphabet, draw(st.integers(0, 100)) / 100)


def sequences(most: int) -> st.SearchStrategy[list[int]]:
    """Up to `most` integers, from a Markov, periodic, skewed or drifting source, or arbitrary."""
    return st.lists(st.integers(-4, 4), max_size=20) | _from_source(most)


@st.composite
def _leaf(draw: st.DrawFn) -> Arguments:
    weights = tuple(draw(weight_lists(200)))
    return weights, draw(st.integers(1, len(weights)))


@st.composite
def _node(draw: st.DrawFn) -> Arguments:
    """One on the way to a leaf, or its sibling. Most others have nothing below them."""
    weights, leaf = draw(_leaf())
    total, midpoint = sum(weights), 2 * sum(weights[:leaf]) - weights[leaf - 1]
    scale = 2 ** draw(st.integers(0, (total // weights[leaf - 1]).bit_length() + 1))
    return weights, (midpoint * scale // (2 * total) ^ draw(st.integers(0, 1))) % scale, scale


@st.composite
def _operations(draw: st.DrawFn) -> Arguments:
    """The bound is at or beside a running sum, where a search is likeliest to slip."""
    (weights, leaf), new = draw(_leaf()), draw(st.booleans())
    places = st.integers(1, len(weights) + new)
    bound = max(1, sum(weights[:leaf]) + draw(st.integers(-1, 2)))
    return weights, draw(places), new, bound, draw(places)


@st.composite
def _alike(draw: st.DrawFn) -> Arguments:
    """Two tuples that differ in a short stretch, if at all."""
    first = draw(weight_lists(100))
    start, end = sorted(draw(st.integers(0, len(first))) for _ in "ab")
    stretch = first[start:end][:4]
    other = draw(st.permutations(stretch) | st.lists(positive, max_size=3))
    return tuple(first), (*first[:start], *other, *first[start + len(stretch) :])


@st.composite
def _signs(draw: st.DrawFn) -> Arguments:
    """Those of an order, with or without its ties, and then a few pairs answered otherwise."""
    keys, tie = draw(st.lists(st.integers(0, 9), min_size=1, max_size=16)), draw(st.integers(0, 1))
    signs = [tie if a == b else -1 if a < b else 1 for a in keys for b in keys]
    places, sign = st.integers(0, len(keys) - 1), st.integers(-1, 1)
    for a, b, forth in draw(st.lists(st.tuples(places, places, sign), max_size=2)):
        signs[a * len(keys) + b] = forth
        signs[b * len(keys) + a] = -forth if draw(st.integers(0, 3)) else draw(sign)
    return (tuple(signs),)


def _places(numbers: list[int]) -> Numbers:
    return tuple(1 + -number % (1 + at) for at, number in enumerate(numbers))


def _keys(
    most: int, *others: st.SearchStrategy[object]
) -> tuple[str, st.SearchStrategy[Arguments]]:
    return f"up to {most} keys", st.tuples(sequences(most).map(tuple), *others)


def _tuples(most: int, make: Callable[[list[int]], Numbers]) -> st.SearchStrategy[Arguments]:
    return st.tuples(weight_lists(most).map(make))


_WEIGHTS = "up to 200 weights to 2**80"
_MORE = "up to 40 keys after 100 hard ones", st.tuples(sequences(40).map(tuple))
# The statements' definitions take quadratic time, which limits the number of keys.
DRAWN: dict[str, tuple[str, st.SearchStrategy[Arguments]]] = {
    "mehlhorn.edges_to": (_WEIGHTS, _leaf()),
    "construction.comparisons": _keys(200, orders),
    "construction.comparisons_at_the_limit": _MORE,
    "learning.cost_of_learning": _keys(200, orders),
    "statistics.queries": (_WEIGHTS, _operations()),
    "statistics.height_after": ("up to 200 insertions", _tuples(200, _places)),
    "navigation.child_queries": (_WEIGHTS, _node()),
    "gamma.keys_of": ("up to 100 values to 2**80", _alike()),
    "gamma.code_of": ("up to 100 values to 2**80", _tuples(100, tuple)),
    "black_box.steps": _keys(100, st.integers(1, 4)),
    "stable_order.positions": _keys(300, orders, st.booleans()),
    "budget.sort_at_the_limit": _MORE,
    "budget.budget_in_integers": _keys(100, orders),
    "order_check.verdict": ("up to 16 items, with up to 2 pairs spoilt", _signs()),
    "entropy.longer_context": _keys(300),
    "logarithms.ceiling": ("values to 2**80", st.tuples(positive, positive)),
    "logarithms.eight_places": ("values to 2**80", st.tuples(positive)),
}
