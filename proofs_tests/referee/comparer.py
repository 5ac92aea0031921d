"""The counted `<`. Integers stand for the keys: any strict weak order on a list is theirs."""

from lesort._native import vec
from lesort.referee.answers import Answers
from lesort.referee.comparer import Comparer
from lesort.referee.packed import MOST_ITEMS
from proofs_tests.referee.answers import Keys, fits, key, record, recording
from proofs_tests.tools.kernel import Key, contract, exists, given, implies, layout, lemma, new

__all__ = ["Keys"]

layout(
    Comparer,
    keys=tuple[Key, ...],
    answers=Answers,
    mirrored=bool,
    size=int,
    asked=int,
    mutable=("asked",),
)


def compared(v):
    """The uses of `<` on keys since the function began, as the kernel counts them."""
    return v.compared - v.old.compared


def is_less(comparer, a, b):
    keys = comparer.keys
    return keys[b] < keys[a] if comparer.mirrored else keys[a] < keys[b]


def asking(comparer):
    """All that a question changes."""
    yield comparer, "asked"
    yield from recording(Answers)


def has_true_record(comparer):
    return fits(comparer.keys, 0, comparer.answers.entries, False)


def is_honest(comparer):
    return len(comparer.keys) <= MOST_ITEMS and has_true_record(comparer)


def is_unused(v, comparer):
    sized = comparer.size == comparer.answers.size == len(comparer.keys) >= 0
    return sized and comparer.asked == 0 and exists(v, comparer.answers.entries)


def is_as_honest(v, comparer, old):
    """Each use of `<` was counted, and the record is as true as it was."""
    counted = comparer.asked - old.asked == compared(v)
    made = implies(exists(v.old, old.answers.entries), exists(v, comparer.answers.entries))
    return counted and made and implies(is_honest(old), is_honest(comparer))


@lemma(fits, fault=("entry == 0", "entry <= 1"))
def empty_record_fits(keys: Keys, entries: list[int]):
    yield given(all(entry == 0 for entry in entries))
    return fits(keys, 0, entries, False)


def new_comparer(keys: tuple[Key, ...], mirrored: bool) -> Comparer:
    return Comparer(keys, mirrored)


@contract(new_comparer)
class starts_honest:
    faults = ((Comparer.__init__, "i64 = 0", "i64 = -1"), (Answers.__init__, "[0]", "[1]"))

    def changes(v):
        yield from ((new(Comparer), "asked"), (new(Answers), "entries", "filled"))
        yield from ((new(vec), "items"), (new(list), "items", "length"))

    def at_return(v):
        yield empty_record_fits(v.keys, v.result.answers.entries)

    def ensures(v):
        yield v.result.keys is v.keys and v.result.mirrored == v.mirrored
        yield is_unused(v, v.result) and has_true_record(v.result) and v.result.answers.filled == 0


@contract(Comparer.less)
class less:
    uses, compares = (record, fits, key), True
    faults = (
        ("self.asked += 1", "self.asked += a < 1_000_000_000"),
        ("self.keys[right])", "self.keys[right] and not self.keys[right] < self.keys[left])"),
        ("if self.mirrored else", "if self.mirrored and a < 1_000_000_000 else"),
        ("record_less(left, right, less)", "record_less(a, b, less)"),
        ("0 <= a < len", "-1 <= a < len"),
    )

    def widths(v):
        yield 0 <= v.self.asked < 4_611_686_018_427_387_904 > len(v.self.answers.entries)
        yield len(v.self.keys) <= MOST_ITEMS

    def changes(v):
        yield from asking(v.self)

    def raises(v):
        yield not (0 <= v.a < len(v.self.keys) and 0 <= v.b < len(v.self.keys))
        yield compared(v) == 0 and is_as_honest(v, v.self, v.old.self)

    def ensures(v):
        yield v.result == is_less(v.self, v.a, v.b)
        yield compared(v) == 1 and is_as_honest(v, v.self, v.old.self)


@contract(Comparer.fetch)
class fetch:
    """It changes nothing, compares nothing and returns nothing."""

    faults = (("0 <= position <", "0 <= position <="),)
