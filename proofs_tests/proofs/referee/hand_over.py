"""The meter asks a question only if the count, with that question, is within the allowance."""

from lesort.referee.comparer import Comparer
from lesort.referee.meter import Meter
from lesort_spec.adaptive.hand_over import within_allowance
from proofs_tests.kernel import contract, implies, layout
from proofs_tests.proofs.referee import comparer
from proofs_tests.proofs.spec.formulas import reserve


class Credited(Meter):
    """The meter in the proofs. Like the engine's, it tops up by `allow`, here with any figures."""

    def top_up(self):
        self.allow(self.bits, self.run_bits, self.placed, self.held)


_FIGURES = dict.fromkeys(("spare", "limit", "bits", "run_bits", "placed", "held"), int)
layout(Credited, comparer=Comparer, mutable=("limit",), **_FIGURES)


def allowance(figures, spare):
    earned = min(2 * figures.placed + figures.bits, 4 * figures.placed + figures.run_bits)
    return earned + spare - figures.held


@contract(Meter.allow, self=Credited)
class allow:
    faults = (("- held", "- min(held, 1_000_000_000)"), ("bits, run_bits, p", "run_bits, bits, p"))

    def changes(v):
        yield v.self, "limit"

    def ensures(v):
        yield v.self.limit == allowance(v, v.self.spare)


@contract(Meter.left, self=Credited)
class left:
    faults = (("self.limit -", "self.limit + 1 -"),)

    def ensures(v):
        yield v.result == v.self.limit - v.self.comparer.asked


def tops_up_if_spent(v):
    spent = v.old.self.comparer.asked >= v.old.self.limit
    return v.self.limit == (allowance(v.self, v.self.spare) if spent else v.old.self.limit)


@contract(Meter.less, self=Credited)
class less:
    uses = (allow, comparer.less)
    faults = (
        (">= self.limit:\n                raise", "> self.limit:\n                raise"),
        (">= self.limit:\n            self", ">= self.limit < 1_000_000_000:\n            self"),
    )

    def requires(v):
        yield 0 <= v.a < len(v.self.comparer.keys) and 0 <= v.b < len(v.self.comparer.keys)

    def changes(v):
        yield from ((v.self, "limit"), (v.self.comparer, "asked"))

    def raises(v):
        yield v.self.comparer.asked == v.old.self.comparer.asked >= v.self.limit
        yield tops_up_if_spent(v)

    def ensures(v):
        meter, keys, asked = v.self, v.self.comparer.keys, v.self.comparer.asked
        yield v.result == (keys[v.a] < keys[v.b]) and asked == v.old.self.comparer.asked + 1
        yield asked <= meter.limit and tops_up_if_spent(v)
        yield implies(
            meter.limit == allowance(meter, reserve(len(keys))),
            within_allowance(
                asked + meter.held, meter.bits, meter.run_bits, meter.placed, len(keys)
            ),
        )
