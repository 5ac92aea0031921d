"""Comparisons that are no order. Run this file for the manual's table of what each check finds."""

import math
import random
from itertools import product

import lesort


def sign(a, b):
    return (a > b) - (a < b)


def numbers_else_text(a, b):
    return sign(int(a), int(b)) if a.isdigit() and b.isdigit() else sign(a, b)


def first_shared_field(a, b):
    return next((sign(x, y) for x, y in zip(a, b, strict=True) if None not in (x, y)), 0)


def one_exception(a, b):
    return sign(b, a) if {a % 50, b % 50} == {3, 40} else sign(a % 50, b % 50)


def sometimes(rare, usual, chance):
    return lambda rng: rare(rng) if rng.random() < chance else usual(rng)


def below(end):
    return lambda rng: rng.randrange(end)


def real(rng):
    return rng.random()


# Each has a `cmp`, and makes one item.
BROKEN = {
    "NaN among numbers": (sign, sometimes(lambda rng: math.nan, real, 0.02)),
    "Close values tie": (lambda a, b: 0 if abs(a - b) < 0.002 else sign(a, b), real),
    "A fractional difference is cut to `int`": (lambda a, b: int(200 * (a - b)), real),
    "Numbers by value, but others as text": (
        numbers_else_text,
        sometimes(lambda rng: f"{rng.randrange(200)}a", lambda rng: str(rng.randrange(200)), 0.05),
    ),
    "A missing field is skipped": (
        first_shared_field,
        lambda rng: (None if rng.random() < 0.03 else rng.random(), rng.random()),
    ),
    "A subtraction overflows": (lambda a, b: (a - b + 2**15) % 2**16 - 2**15, below(33_500)),
    "Divisors come first": (
        lambda a, b: (a % b == 0) - (b % a == 0),
        lambda rng: rng.randint(1, 60),
    ),
    "Never says less": (lambda a, b: int(a > b), below(1000)),
    "Pinned items each come first": (
        lambda a, b: -1 if a < 40 else 1 if b < 40 else a - b,
        below(1000),
    ),
    "One pair of values is an exception": (one_exception, below(1000)),
}


def fewest(cmp, items):
    """How many items it takes to break a rule, by the textbook's definition. 0 if none do."""
    less = [[cmp(a, b) < 0 for b in items] for a in items]
    each = range(len(items))
    if any(less[a][a] for a in each):
        return 1
    if any(sign(cmp(a, b), 0) != sign(0, cmp(b, a)) for a, b in product(items, repeat=2)):
        return 2
    ties = [[not less[a][b] and not less[b][a] for b in each] for a in each]
    chains = product((less, ties), each, each, each)
    return 3 * any(said[a][b] and said[b][c] and not said[a][c] for said, a, b, c in chains)


def lists(name, size, count):
    return [[BROKEN[name][1](rng) for _ in range(size)] for rng in map(random.Random, range(count))]


def objection(call, items, **options):
    try:
        call(items, **options)
    except lesort.InconsistentOrder as error:
        return error
    return None


def found(name, size, count=40):
    """How many lists have two or three items that break a rule, and how many each check finds."""
    cmp = BROKEN[name][0]

    def apart(a, b):
        return 0 if a is b else cmp(a[0], b[0])

    boxed = ([[item] for item in items] for items in lists(name, size, count))
    broken = [items for items in boxed if objection(lesort.check_order, items, cmp=apart)]
    caught = (
        sum(bool(objection(lesort.sorted, items, cmp=apart, check=check)) for items in broken)
        for check in ("result", "all")
    )
    return len(broken), *caught


if __name__ == "__main__":
    for name in BROKEN:
        cells = (found(name, size) for size in (30, 100, 1000))
        print("|", name, *(f"| {some}, {most} of {total}" for total, some, most in cells), "|")
