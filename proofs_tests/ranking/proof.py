"""The parts of a ranking's budget: one item's two searches, and what they add up to.

`searched` and `bisected` take the shipped steps as an item does between its waits. That the
searches together meet the premises of the sums, here and in `mixing.depths_add_up`, is argued in
spec/ranking.md.
"""

from lesort.ranking.strategies import search
from lesort_spec.logarithms import ceil_log
from lesort_spec.mehlhorn import within_depth
from proofs_tests.adaptive.mixing.proof import Numbers, added
from proofs_tests.paper.logarithms.proof import doublings_are_least, power, power_doubles
from proofs_tests.referee import search as shared
from proofs_tests.referee.search import SumBefore, on_course, scaling_keeps_order, sums_of
from proofs_tests.tools.kernel import contract, given, lemma, unfold


def answer(outcome: int, rank: int) -> int:
    return -1 if outcome < 2 * rank + 1 else 1 if outcome > 2 * rank + 1 else 0


def searched(sums: SumBefore, total: int, first: int, end: int, outcome: int) -> tuple[int, int]:
    asked = 0
    while end - first > 1:
        rank = search.key_at_fork(sums, total, first, end)
        first, end = search.narrowed(first, end, rank, answer(outcome, rank))
        asked += 1
    return first, asked


def bisected(first: int, end: int, outcome: int) -> tuple[int, int]:
    asked = 0
    while end - first > 1:
        rank = search.middle_key(first, end)
        first, end = search.narrowed(first, end, rank, answer(outcome, rank))
        asked += 1
    return first, asked


def between_keys(first, end):
    """One outcome, or a stretch that begins and ends with a gap."""
    return first >= 0 and (end - first == 1 or (first % 2 == 0 and end % 2 == 1))


@contract(search.key_at_fork, sums=SumBefore)
class key_at_fork:
    uses = (shared.fork,)
    faults = ((" - 1) // 2", ") // 2"),)

    def requires(v):
        yield shared.is_method(v.sums) and v.end - v.first >= 2
        yield shared.weighs(sums_of(v.sums), v.first, v.end, v.total)

    def ensures(v):
        sums, key = sums_of(v.sums), 2 * v.result + 1
        below = shared.parts(sums, v.total, v.first, key, v.end)
        yield below or shared.parts(sums, v.total, v.first, key + 1, v.end)


@contract(searched)
class first_search:
    uses = (key_at_fork,)
    faults = ((search.narrowed, "(key + 1, end)", "(key + 1 + 2 * (rank == 1_000_000_000), end)"),)

    def requires(v):
        yield shared.is_method(v.sums) and shared.weighs(sums_of(v.sums), v.first, v.end, v.total)
        yield between_keys(v.first, v.end) and v.first <= v.outcome < v.end

    def enter_1(v):
        yield shared.sets_out(sums_of(v.sums), v.total, v.first, v.end, v.outcome)

    def invariant_1(v):
        yield v.old.first <= v.first and v.end <= v.old.end and between_keys(v.first, v.end)
        yield on_course(sums_of(v.sums), v.total, v.first, v.end, v.outcome, v.asked)

    def repeat_1(v):
        sums, key, last = sums_of(v.sums), 2 * v.rank + 1, v.last
        split = key if shared.parts(sums, v.total, last.first, key, last.end) else key + 1
        yield shared.keeps_course(
            sums, v.total, last.first, split, last.end, v.first, v.end, v.outcome, last.asked
        )

    def variant_1(v):
        return v.end - v.first

    def ensures(v):
        sums = sums_of(v.sums)
        found, asked = v.result
        yield found == v.outcome and within_depth(asked, sums[found + 1] - sums[found], v.total)


def gaps(first, end):
    return (end - first + 1) // 2


@contract(bisected)
class second_search:
    faults = ((search.middle_key, "end // 2) // 2", "end // 2 - 2 * (end > 1_000_000_000)) // 2"),)

    def requires(v):
        yield between_keys(v.first, v.end) and v.first <= v.outcome < v.end

    def enter_1(v):
        yield doublings_are_least(gaps(v.first, v.end), 1)

    def invariant_1(v):
        spare = ceil_log(gaps(v.old.first, v.old.end), 1) - v.asked
        yield between_keys(v.first, v.end) and v.first <= v.outcome < v.end
        yield spare >= 0 and gaps(v.first, v.end) <= power(spare)

    def inside_1(v):
        spare = ceil_log(gaps(v.old.first, v.old.end), 1) - v.asked
        yield unfold(power, spare)

    def variant_1(v):
        return v.end - v.first

    def ensures(v):
        found, asked = v.result
        yield found == v.outcome and asked <= ceil_log(gaps(v.first, v.end), 1)


@lemma(decreases="extra", fault=("(extra + 1)", "(extra + 2)"))
def power_outgrows(base: int, extra: int):
    yield given(base >= 0, extra >= 0)
    yield power_outgrows(base, extra - 1)
    yield power_doubles(0, base)
    yield unfold(power, base + extra)
    return (extra + 1) * power(base) <= power(base + extra)


@lemma(fault=("<= rivals\n", "< rivals\n"))
def bisection_is_linear(cost: int, rivals: int, at_once: int):
    """Each question beyond log(at_once) takes `at_once` more rivals."""
    yield given(rivals >= 0, at_once >= 1, cost <= ceil_log(rivals + 1, 1))
    usual, most = ceil_log(at_once, 1), ceil_log(rivals + 1, 1)
    yield doublings_are_least(at_once, 1)
    yield doublings_are_least(rivals + 1, 1)
    yield power_outgrows(usual, most - usual - 1)
    yield unfold(power, most)
    yield scaling_keeps_order(at_once, power(usual), most - usual)
    yield scaling_keeps_order(cost - usual, most - usual, at_once)
    yield scaling_keeps_order(most - usual, 0, at_once)
    return (cost - usual) * at_once <= rivals


@lemma(decreases="end", fault=("end * ceil_log", "(end - 1) * ceil_log"))
def bisections_are_linear(costs: Numbers, rivals: Numbers, at_once: int, end: int):
    yield given(at_once >= 1, end >= 0)
    yield given(all(rivals[i] >= 0 and costs[i] <= ceil_log(rivals[i] + 1, 1) for i in range(end)))
    yield bisections_are_linear(costs, rivals, at_once, end - 1)
    yield bisection_is_linear(costs[end - 1], rivals[end - 1], at_once)
    yield unfold(added, costs, end)
    yield unfold(added, rivals, end)
    return (added(costs, end) - end * ceil_log(at_once, 1)) * at_once <= added(rivals, end)


@lemma(fault=("+ classes\n", "+ classes - 2\n"))
def second_searches_add_up(costs: Numbers, rivals: Numbers, at_once: int, end: int, classes: int):
    """If a new class is a rival to at most the other items, `second_searches` covers them all."""
    yield given(at_once >= 1, end >= 0, classes >= 0, added(rivals, end) <= classes * (at_once - 1))
    yield given(all(rivals[i] >= 0 and costs[i] <= ceil_log(rivals[i] + 1, 1) for i in range(end)))
    yield bisections_are_linear(costs, rivals, at_once, end)
    excess = added(costs, end) - end * ceil_log(at_once, 1)
    yield scaling_keeps_order(classes + 1, excess, at_once)
    return added(costs, end) <= end * ceil_log(at_once, 1) + classes
