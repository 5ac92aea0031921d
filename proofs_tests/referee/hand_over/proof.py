"""The meter asks a question only if the count, with that question, is within the allowance."""

from lesort.referee.comparer import Comparer
from lesort.referee.meter import Meter
from lesort_spec.adaptive.budget import reserve
from lesort_spec.adaptive.hand_over import within_allowance
from proofs_tests.paper.logarithms.proof import floor_root
from proofs_tests.referee import answers, comparer
from proofs_tests.referee.comparer import asking, compared, is_as_honest, is_less
from proofs_tests.tools.kernel import contract, implies, layout, new

layout(Meter, comparer=Comparer, spare=int, limit=int, mutable=("limit",))


def metered(comparer: Comparer, spare: int) -> Meter:
    return Meter(comparer, spare)


@contract(metered)
class starts_empty:
    faults = ((Meter.__init__, "= 0", "= 1"),)

    def changes(v):
        yield new(Meter), "limit"

    def ensures(v):
        yield v.result.limit == 0 and v.result.spare == v.spare and v.result.comparer is v.comparer


@contract(Meter.allow)
class allow:
    uses = (floor_root,)
    faults = (("- held", "- min(held, 1_000_000_000)"), ("bits, run_bits, p", "run_bits, bits, p"))

    def changes(v):
        yield v.self, "limit"

    def ensures(v):
        meter, size = v.self, v.self.comparer.size
        earned = min(2 * v.placed + v.bits, 4 * v.placed + v.run_bits)
        yield meter.limit == earned + meter.spare - v.held
        covered = within_allowance(meter.limit + v.held, v.bits, v.run_bits, v.placed, size)
        yield implies(meter.spare <= reserve(size), covered)


@contract(Meter.left)
class left:
    faults = (("self.limit -", "self.limit + 1 -"),)

    def widths(v):
        yield abs(v.self.limit) + abs(v.self.comparer.asked) < 4_611_686_018_427_387_904

    def ensures(v):
        yield v.result == v.self.limit - v.self.comparer.asked


@contract(Meter.less)
class less:
    uses, compares = (comparer.less, answers.record), True
    faults = (
        (">= self.limit:", "> self.limit:"),
        ("limit:", "limit < 1_000_000_000:"),
        ("    return", "    self.comparer.answers.record(b, a, True); return"),
    )

    def changes(v):
        yield from asking(v.self.comparer)

    def raises(v):
        now, old, size = v.self.comparer, v.old.self.comparer, len(v.self.comparer.keys)
        yield old.asked >= v.self.limit or not (0 <= v.a < size and 0 <= v.b < size)
        yield compared(v) == 0 and is_as_honest(v, now, old)

    def ensures(v):
        now, old = v.self.comparer, v.old.self.comparer
        yield v.result == is_less(now, v.a, v.b) and now.asked <= v.self.limit
        yield compared(v) == 1 and is_as_honest(v, now, old)
