"""The counted `<`. Integers stand for the keys: any strict weak order on a list is theirs."""

from lesort.referee.comparer import Comparer
from proofs_tests.kernel import contract, layout

Keys = tuple[int, ...]  # Nothing changes them during a sort.

layout(Comparer, keys=Keys, size=int, asked=int, mutable=("asked",))


@contract(Comparer.less)
class less:
    faults = (("self.asked += 1", "self.asked += a < 1_000_000_000"),)

    def requires(v):
        yield 0 <= v.a < len(v.self.keys) and 0 <= v.b < len(v.self.keys)

    def changes(v):
        yield v.self, "asked"

    def ensures(v):
        yield v.result == (v.self.keys[v.a] < v.self.keys[v.b])
        yield v.self.asked == v.old.self.asked + 1
