"""Inputs for the behaviour suite, and items that notice how they are treated."""

import random


def _patterns():
    rng = random.Random(0)
    return {
        "empty": [],
        "single": [5],
        "pair": [2, 1],
        "equal": [7] * 60,
        "ascending": list(range(60)),
        "descending": list(range(60, 0, -1)),
        "ascending-ties": [n // 3 for n in range(60)],
        "descending-ties": [-(n // 3) for n in range(60)],
        "permutation": rng.sample(range(100), 100),
        "cycle": [2, 0, 3, 1] * 50,
        "skewed": rng.choices(range(6), [40, 1, 9, 2, 20, 1], k=300),
        "late-values": [0, 10, 20] * 70 + [15, 5, 0, 25, -5, 10, 15],
        "text": [ord(letter) for letter in "she sells sea shells by the sea shore " * 5],
    }


PATTERNS = _patterns()


def repeating(size, distinct=8, seed=0):
    return random.Random(seed).choices(range(distinct), k=size)


class Sealed:
    """An item that allows `<` alone, and writes each such question in its log."""

    def __init__(self, value, position, log):
        self.value, self.position, self.log = value, position, log

    def __lt__(self, other):
        self.log.append((self.position, other.position))
        return self.value < other.value

    def _refuse(self, *_):
        raise AssertionError("an item was touched other than through <")

    __eq__ = __ne__ = __le__ = __gt__ = __ge__ = __hash__ = __bool__ = _refuse


def sealed(values):
    """The values as sealed items, and the log that they share."""
    log = []
    return [Sealed(value, position, log) for position, value in enumerate(values)], log


def positions(items):
    return [item.position for item in items]


def stable_order(values, reverse=False):
    return sorted(range(len(values)), key=values.__getitem__, reverse=reverse)


def three_way(a, b):
    return (a > b) - (a < b)
