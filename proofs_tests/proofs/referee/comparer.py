"""The counted `<`. Integers stand for the keys: any strict weak order on a list is theirs."""

from lesort._errors import _violation
from lesort.referee.comparer import Comparer
from proofs_tests.kernel import Key, contract, layout, unread

Keys = tuple[int, ...]  # Their ranks, as a formula sees them. Nothing changes them during a sort.

layout(Comparer, keys=tuple[Key, ...], mirrored=bool, size=int, asked=int, mutable=("asked",))
unread(_violation)  # It makes the exception for a check that fails.


def compared(v):
    """The uses of `<` on keys since the function began, as the kernel counts them."""
    return v.compared - v.old.compared


def is_less(comparer, a, b):
    keys = comparer.keys
    return keys[b] < keys[a] if comparer.mirrored else keys[a] < keys[b]


@contract(Comparer.less)
class less:
    compares = True
    faults = (
        ("self.asked += 1", "self.asked += a < 1_000_000_000"),
        ("self.keys[b])", "self.keys[b] and not self.keys[b] < self.keys[a])"),
        ("if self.mirrored:", "if self.mirrored and a < 1_000_000_000:"),
    )

    def requires(v):
        yield 0 <= v.a < len(v.self.keys) and 0 <= v.b < len(v.self.keys)

    def changes(v):
        yield v.self, "asked"

    def ensures(v):
        yield v.result == is_less(v.self, v.a, v.b)
        yield v.self.asked - v.old.self.asked == compared(v) == 1
