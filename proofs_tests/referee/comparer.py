"""The counted `<`. Integers stand for the keys: any strict weak order on a list is theirs."""

from lesort.referee.answers import Answers
from lesort.referee.comparer import Comparer
from lesort.referee.packed import MOST_ITEMS
from proofs_tests.referee.answers import Keys, fits, key, record, recording
from proofs_tests.tools.kernel import Key, contract, exists, implies, layout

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


def stays_true(v):
    was_true = len(v.self.keys) <= MOST_ITEMS and has_true_record(v.old.self)
    return implies(was_true, has_true_record(v.self))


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
        yield 0 <= v.self.asked < 4_611_686_018_427_387_904

    def changes(v):
        yield from asking(v.self)

    def raises(v):
        yield not (0 <= v.a < len(v.self.keys) and 0 <= v.b < len(v.self.keys))
        yield v.self.asked == v.old.self.asked and compared(v) == 0 and stays_true(v)

    def ensures(v):
        yield v.result == is_less(v.self, v.a, v.b)
        yield v.self.asked - v.old.self.asked == compared(v) == 1
        yield stays_true(v) and exists(v, v.self.answers.entries)


@contract(Comparer.fetch)
class fetch:
    """It changes nothing, compares nothing and returns nothing."""

    faults = (("0 <= position <", "0 <= position <="),)
