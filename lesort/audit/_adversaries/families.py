"""The fixed adversaries. Each makes `size` values, aimed at a sort of the given order."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import cycle, islice
from random import Random
from typing import NamedTuple


class Shape(NamedTuple):
    size: int
    alphabet: int
    order: int


def _repeat(pattern: Iterable[int], size: int) -> list[int]:
    return list(islice(cycle(pattern), size))


def shuffled(values: Iterable[int], random: Random) -> list[int]:
    result = list(values)
    random.shuffle(result)
    return result


def _draw(weights: Sequence[float], size: int, random: Random) -> list[int]:
    return random.choices(range(len(weights)), weights, k=size)


def _necklaces(alphabet: int, span: int) -> Iterator[int]:
    """The Lyndon words whose length divides `span`, in order: a de Bruijn sequence."""
    word = [0]
    while word:
        if span % len(word) == 0:
            yield from word
        word = _repeat(word, span)
        while word and word[-1] == alphabet - 1:
            word.pop()
        if word:
            word[-1] += 1


def de_bruijn(shape: Shape, random: Random) -> list[int]:
    """Every symbol follows every context equally often; one item more would give it away."""
    span, alphabet = shape.order + 1, shape.alphabet
    while alphabet > 2 and alphabet**span > shape.size:
        alphabet -= 1
    symbols = shuffled(range(alphabet), random)
    return [symbols[digit] for digit in _repeat(_necklaces(alphabet, span), shape.size)]


def off_powers(shape: Shape, random: Random) -> list[int]:
    """Shares just under powers of two, where rounding a depth up wastes most."""
    counts = [shape.size]
    while len(counts) < shape.alphabet - 1:
        index = max(random.choices(range(len(counts)), k=2), key=counts.__getitem__)
        counts[index : index + 1] = [counts[index] // 2] * 2
    values = [symbol for symbol, count in enumerate(counts) for _ in range(count - 1)]
    return shuffled(values + [len(counts)] * (shape.size - len(values)), random)


def fibonacci(shape: Shape, random: Random) -> list[int]:
    """The weights that make an optimal tree deepest."""
    weights = [1, 1]
    while len(weights) < shape.alphabet:
        weights.append(weights[-1] + weights[-2])
    return _draw(weights, shape.size, random)


def geometric(shape: Shape, random: Random) -> list[int]:
    """Halving weights in shuffled places, so that heavy symbols lie between light ones."""
    weights = [0.5**rank for rank in shuffled(range(shape.alphabet), random)]
    return _draw(weights, shape.size, random)


def zipf(shape: Shape, random: Random) -> list[int]:
    """Weights like those of words."""
    weights = [1 / (rank + 1) for rank in shuffled(range(shape.alphabet), random)]
    return _draw(weights, shape.size, random)


def rarest_next(shape: Shape, random: Random) -> list[int]:
    """Always a symbol that has followed this context least often."""
    followers: dict[tuple[int, ...], Counter[int]] = defaultdict(Counter)
    values: list[int] = []
    for position in range(shape.size):
        counts = followers[tuple(values[max(position - shape.order, 0) :])]
        values.append(min(shuffled(range(shape.alphabet), random), key=counts.__getitem__))
        counts[values[-1]] += 1
    return values


def late_newcomers(shape: Shape, random: Random) -> list[int]:
    """Two symbols take all the weight; then the others arrive."""
    symbols = shuffled(range(shape.alphabet + 1), random)
    late = shape.size // 8
    return _repeat(symbols[:2], shape.size - late) + _repeat(symbols[2:], late)


def markov(shape: Shape, random: Random) -> list[int]:
    """Each context has a favourite follower, and gets it four times in five."""
    favourites: dict[tuple[int, ...], int] = defaultdict(lambda: random.randrange(shape.alphabet))
    values: list[int] = []
    for position in range(shape.size):
        favourite = favourites[tuple(values[max(position - shape.order, 0) :])]
        values.append(favourite if random.random() < 0.8 else random.randrange(shape.alphabet))
    return values


def changing_sources(shape: Shape, random: Random) -> list[int]:
    """A new source whenever the length has doubled, so that what was learnt misleads."""
    values: list[int] = []
    while len(values) < shape.size:
        source = random.choice([geometric, markov, long_cycle, saw])
        values += source(shape._replace(size=max(len(values), 4)), random)
    return values[: shape.size]


def ambush(shape: Shape, random: Random) -> list[int]:
    """A cycle that invites guesses, then a descent that makes them wrong, to use up the budget.

    The cycle goes on among the descent, so that a spot check may find nothing amiss.
    """
    period = [random.randrange(shape.size) for _ in range(shape.alphabet)]
    half = shape.size // 2
    descent = sorted((random.randrange(shape.size) for _ in range(shape.size - half)), reverse=True)
    values = _repeat(period, shape.size)
    return values[:half] + [random.choice(two) for two in zip(values[half:], descent, strict=True)]


def all_distinct(shape: Shape, random: Random) -> list[int]:
    """Nothing repeats: the entropy is at its greatest at order 0, and zero above."""
    return shuffled(range(shape.size), random)


def runs(shape: Shape, random: Random) -> list[int]:
    """Stretches of one symbol."""
    values: list[int] = []
    while len(values) < shape.size:
        values += [random.randrange(shape.alphabet)] * random.randint(1, shape.size // 16 + 2)
    return values[: shape.size]


def saw(shape: Shape, random: Random) -> list[int]:
    """Up the alphabet, again and again."""
    return _repeat(range(shape.alphabet), shape.size)


def organ_pipe(shape: Shape, random: Random) -> list[int]:
    """Up the alphabet and down again: one item of context does not tell which way."""
    return _repeat([*range(shape.alphabet), *range(shape.alphabet - 2, 0, -1)], shape.size)


def thue_morse(shape: Shape, random: Random) -> list[int]:
    """Digit sums: few distinct tuples, yet no period."""
    values = [0]
    for position in range(1, shape.size):
        values.append((values[position // shape.alphabet] + position) % shape.alphabet)
    return values


def long_cycle(shape: Shape, random: Random) -> list[int]:
    """A shuffled alphabet, repeated: no entropy at order 1, and no runs for a merge sort."""
    return _repeat(shuffled(range(shape.alphabet), random), shape.size)


def impostors(shape: Shape, random: Random) -> list[int]:
    """A cycle in which, now and then, a new value stands just beside the expected one."""
    values = [shape.size * 2 * value for value in long_cycle(shape, random)]
    for position in random.sample(range(shape.size), shape.size // 64 + 1):
        values[position] += random.choice([-1, 1]) * position
    return values


Family = Callable[[Shape, Random], list[int]]


def by_name(*families: Family) -> dict[str, Family]:
    return {family.__name__.replace("_", "-"): family for family in families}


FAMILIES = by_name(
    *(de_bruijn, off_powers, fibonacci, geometric, zipf, rarest_next, late_newcomers, markov),
    *(changing_sources, ambush, all_distinct, runs, saw, organ_pipe, thue_morse, long_cycle),
    impostors,
)
