"""The record gains the answer that it is given, and loses none.

`down` is 1 to read the keys in reverse, else 0.
"""

from lesort._errors import violation
from lesort._native import vec
from lesort.referee.answers import Answers, is_strict, source, target
from lesort.referee.packed import MOST_ITEMS
from proofs_tests.tools.kernel import (
    cast,
    contract,
    definition,
    exists,
    implies,
    layout,
    new,
    trigger,
    unread,
)

Keys = tuple[int, ...]  # Their ranks, as a formula sees them. Nothing changes them during a sort.

layout(Answers, size=int, entries=vec[int], filled=int, mutable=("entries", "filled"))
unread(violation)  # It makes the exception for a check that fails.


@definition()
def key(keys: Keys, down: int, position: int) -> int:
    return -keys[position] if down == 1 else keys[position]


def holds(keys, down, entry, downward):
    near, far = source(entry, downward), target(entry, downward)
    return key(keys, down, near) + is_strict(entry) <= key(keys, down, far)


@definition()
def fits(keys: Keys, down: int, entries: list[int], downward: bool) -> bool:
    """The keys would give these answers."""
    return all(
        holds(keys, down, entries[i], downward) for i in range(len(entries)) if trigger(entries[i])
    )


def kept(v, entries, end):
    """The first `end` entries are as they were, and the others say nothing."""
    return all(
        entries[i] == (v.old.self.entries[i] if i < end else 0)
        for i in range(len(entries))
        if trigger(entries[i])
    )


@contract(Answers._grow)
class grow:
    faults = (("= old[index]", "= old[index % 1_000_000_000]"), ("// 4 + 1", "// 4"))

    def changes(v):
        yield v.self, "entries", "filled"
        yield from ((new(vec), "items"), (new(list), "items", "length"))

    def changes_1(v):
        yield v.entries, "items"

    def invariant_1(v):
        yield kept(v, v.entries, v.turn_1)

    def ensures(v):
        entries, count = v.self.entries, v.self.filled
        yield 0 <= count == len(v.old.self.entries) < len(entries) and kept(v, entries, count)
        yield cast(entries, int) >= v.old.allocated


def recording(answers):
    yield answers, "entries", "filled"
    yield from ((vec, "items"), (new(list), "items", "length"))


def are_positions(a, b):
    return 0 <= a < MOST_ITEMS and 0 <= b < MOST_ITEMS


@contract(Answers.at)
class at:
    faults = (("0 <= index", "-1 <= index"),)

    def ensures(v):
        yield v.result == (v.self.entries[v.index] if 0 <= v.index < len(v.self.entries) else 0)


@contract(Answers.record)
class record:
    uses = (grow,)
    faults = (("+ i64(strict)", "+ i64(strict and low < 1_000_000_000)"), ("2 * (", "4 * ("))

    def widths(v):
        yield are_positions(v.low, v.high) and len(v.self.entries) < 4_611_686_018_427_387_904

    def changes(v):
        yield from recording(v.self)

    def ensures(v):
        entries, old, at = v.self.entries, v.old.self.entries, v.self.filled - 1
        yield exists(v, entries)
        yield at == (v.old.self.filled if 0 <= v.old.self.filled < len(old) else len(old))
        yield 0 <= at < len(entries) >= len(old)
        ends = source(entries[at], False) == v.low and target(entries[at], False) == v.high
        yield implies(are_positions(v.low, v.high), ends and is_strict(entries[at]) == v.strict)
        yield all(
            i == at or entries[i] == (old[i] if i < len(old) else 0)
            for i in range(len(entries))
            if trigger(entries[i])
        )
