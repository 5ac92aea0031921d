"""The search over keys and gaps ends at the item's outcome, within its Mehlhorn depth.

`Weights` and `Item` stand for any callers: any positive weights, and any truthful answers.
"""

from lesort.referee import search
from lesort_spec.mehlhorn import within_depth
from proofs_tests.paper.logarithms.proof import doublings, doublings_are_least, power, power_doubles
from proofs_tests.tools.kernel import (
    OneOf,
    cast,
    contract,
    definition,
    given,
    layout,
    lemma,
    unfold,
)


class Weights:
    def __init__(self, sums):
        self.sums = sums

    def before(self, outcome: int) -> int:
        return self.sums[outcome]


class Item:
    def __init__(self, outcome):
        self.outcome, self.asked = outcome, 0

    def passes(self, outcome: int) -> bool:
        self.asked += 1
        return self.outcome >= outcome


layout(Weights, sums=tuple[int, ...])
layout(Item, outcome=int, asked=int, mutable=("asked",))
SumBefore, Passes = OneOf((Weights.before,)), OneOf((Item.passes,))


def sums_of(sum_before):
    return cast(cast(sum_before, tuple[int, int])[1], Weights).sums


def item_of(passes, v):
    return cast(cast(passes, tuple[int, int])[1], Item, v)


def is_method(function):
    return cast(function, tuple[int, int])[0] == 0


def weighs(sums, first, end, total):
    """The outcomes from `first` up to `end` have positive weights, within the total."""
    increasing = all(sums[i] < sums[j] for j in range(first, end + 1) for i in range(first, j))
    return 0 <= first < end < len(sums) and sums[first] >= 0 and sums[end] <= total and increasing


def midpoint(sums, outcome):
    return sums[outcome] + sums[outcome + 1]


# A node is the stretch from start / scale, and width / scale wide. Each definition below takes a
# node, and goes down to the last one that holds both midpoints `low` and `high`.
def holds(low, high, width, start, scale):
    return scale >= 1 and low < high and start <= low * scale and high * scale < start + width


def room(low, high, width, start, scale):
    return width - (high * scale - low * scale)


def goes_right(low, high, width, start, scale):
    return holds(low, high, width, start, scale) and low * (2 * scale) >= 2 * start + width


def goes_left(low, high, width, start, scale):
    return holds(low, high, width, start, scale) and high * (2 * scale) < 2 * start + width


@definition(decreases=room)
def fork_start(low: int, high: int, width: int, start: int, scale: int) -> int:
    return (
        fork_start(low, high, width, 2 * start + width, 2 * scale)
        if goes_right(low, high, width, start, scale)
        else fork_start(low, high, width, 2 * start, 2 * scale)
        if goes_left(low, high, width, start, scale)
        else start
    )


@definition(decreases=room)
def fork_scale(low: int, high: int, width: int, start: int, scale: int) -> int:
    return (
        fork_scale(low, high, width, 2 * start + width, 2 * scale)
        if goes_right(low, high, width, start, scale)
        else fork_scale(low, high, width, 2 * start, 2 * scale)
        if goes_left(low, high, width, start, scale)
        else scale
    )


def is_right(point, low, high, width, start, scale):
    """Whether a midpoint is in the right half of that last node."""
    middle = 2 * fork_start(low, high, width, start, scale) + width
    return point * (2 * fork_scale(low, high, width, start, scale)) >= middle


@lemma(fault=("a <= b", "a <= b + 1"))
def scaling_keeps_order(a: int, b: int, scale: int):
    yield given(a <= b, scale >= 0)
    return a * scale <= b * scale


@lemma(decreases=room, fault=("< width", "< width - 1"))
def fork_is_narrow(low: int, high: int, width: int, start: int, scale: int):
    yield given(holds(low, high, width, start, scale))
    yield scaling_keeps_order(low + 1, high, scale)
    yield unfold(fork_scale, low, high, width, start, scale)
    yield fork_is_narrow(low, high, width, 2 * start + width, 2 * scale)
    yield fork_is_narrow(low, high, width, 2 * start, 2 * scale)
    last = fork_scale(low, high, width, start, scale)
    return last >= scale and high * last - low * last < width


def outer_room(a, b, low, high, width, start, scale):
    return room(low, high, width, start, scale)


@lemma(decreases=outer_room, fault=("2 * outer", "3 * outer"))
def next_fork_is_deeper(a: int, b: int, low: int, high: int, width: int, start: int, scale: int):
    yield given(holds(low, high, width, start, scale), low <= a < b <= high)
    yield given(
        is_right(a, low, high, width, start, scale)
        or not is_right(b, low, high, width, start, scale)
    )
    yield scaling_keeps_order(low, a, scale)
    yield scaling_keeps_order(a + 1, b, scale)
    yield scaling_keeps_order(b, high, scale)
    yield unfold(fork_start, low, high, width, start, scale)
    yield unfold(fork_scale, low, high, width, start, scale)
    yield unfold(fork_scale, a, b, width, start, scale)
    yield next_fork_is_deeper(a, b, low, high, width, 2 * start + width, 2 * scale)
    yield next_fork_is_deeper(a, b, low, high, width, 2 * start, 2 * scale)
    yield fork_is_narrow(a, b, width, 2 * start + width, 2 * scale)
    yield fork_is_narrow(a, b, width, 2 * start, 2 * scale)
    outer = fork_scale(low, high, width, start, scale)
    return fork_scale(a, b, width, start, scale) >= 2 * outer


@lemma(fault=("within_depth(asked + 1", "within_depth(asked + 2"))
def fork_is_within_depth(asked: int, weight: int, total: int, low: int, high: int):
    """Midpoints a whole weight apart cannot share a node below that weight's depth."""
    yield given(asked >= 0, 1 <= weight <= high - low, low >= 0, high < 2 * total)
    scale, exponent = fork_scale(low, high, 2 * total, 0, 1), doublings(total, weight)
    yield given(power(asked) <= scale)
    yield fork_is_narrow(low, high, 2 * total, 0, 1)
    yield scaling_keeps_order(weight, high - low, scale)
    yield weight * scale < 2 * total
    yield doublings_are_least(total, weight)
    yield power_doubles(exponent, asked)
    yield scaling_keeps_order(2 * power(exponent), scale, weight)
    return within_depth(asked + 1, weight, total)


@contract(search.first_from, sum_before=SumBefore)
class first_from:
    faults = (
        ("first = middle + 1", "first = middle + 1 + (middle == 1_000_000_000)"),
        (">= start", "> start"),
    )

    def requires(v):
        sums = sums_of(v.sum_before)
        yield is_method(v.sum_before) and 0 <= v.first <= v.final < len(sums) - 1
        yield midpoint(sums, v.final) * v.scale >= v.start

    def invariant_1(v):
        sums = sums_of(v.sum_before)
        yield v.old.first <= v.first <= v.final <= v.old.final
        yield midpoint(sums, v.final) * v.scale >= v.start
        yield v.first == v.old.first or midpoint(sums, v.first - 1) * v.scale < v.start

    def variant_1(v):
        return v.final - v.first

    def ensures(v):
        sums = sums_of(v.sum_before)
        yield v.first <= v.result <= v.final and midpoint(sums, v.result) * v.scale >= v.start
        yield v.result == v.first or midpoint(sums, v.result - 1) * v.scale < v.start


def scale_of(sums, total, first, end):
    """2 to the depth of the node at which these outcomes part."""
    return fork_scale(midpoint(sums, first), midpoint(sums, end - 1), 2 * total, 0, 1)


def parts(sums, total, first, split, end):
    """The outcomes before `split` are in the left half of that node, and the rest in the right."""
    low, high = midpoint(sums, first), midpoint(sums, end - 1)
    left = not is_right(midpoint(sums, split - 1), low, high, 2 * total, 0, 1)
    return (
        first < split < end and left and is_right(midpoint(sums, split), low, high, 2 * total, 0, 1)
    )


@contract(search.fork, sum_before=SumBefore)
class fork:
    uses = (first_from,)
    faults = (
        ("start = 2 * start\n", "start = 2 * start + (scale > 1_000_000_000_000)\n"),
        ("first + 1, end - 1", "first + 2, end - 1"),
    )

    def requires(v):
        yield is_method(v.sum_before) and v.end - v.first >= 2
        yield weighs(sums_of(v.sum_before), v.first, v.end, v.total)

    def invariant_1(v):
        low, high, width = v.lowest, v.highest, 2 * v.total
        yield holds(low, high, width, v.start, v.scale)
        yield fork_start(low, high, width, v.start, v.scale) == fork_start(low, high, width, 0, 1)
        yield fork_scale(low, high, width, v.start, v.scale) == fork_scale(low, high, width, 0, 1)

    def inside_1(v):
        yield scaling_keeps_order(v.lowest + 1, v.highest, v.scale)
        yield unfold(fork_start, v.lowest, v.highest, 2 * v.total, v.start, v.scale)
        yield unfold(fork_scale, v.lowest, v.highest, 2 * v.total, v.start, v.scale)

    def variant_1(v):
        return room(v.lowest, v.highest, 2 * v.total, v.start, v.scale)

    def ensures(v):
        yield parts(sums_of(v.sum_before), v.total, v.first, v.result, v.end)


def on_course(sums, total, first, end, outcome, asked):
    """The search may still find `outcome`, and is at a depth of at least its questions."""
    deep = end - first == 1 or power(asked) <= scale_of(sums, total, first, end)
    shallow = within_depth(asked, sums[outcome + 1] - sums[outcome], total)
    return first <= outcome < end and asked >= 0 and deep and shallow


Sums = tuple[int, ...]


@lemma(fault=("outcome, 0)", "outcome, 1)"))
def sets_out(sums: Sums, total: int, first: int, end: int, outcome: int):
    yield given(weighs(sums, first, end, total), first <= outcome < end)
    yield unfold(power, 0)
    yield fork_is_narrow(midpoint(sums, first), midpoint(sums, end - 1), 2 * total, 0, 1)
    yield doublings_are_least(total, sums[outcome + 1] - sums[outcome])
    return on_course(sums, total, first, end, outcome, 0)


@lemma(fault=("b <= split or", "b <= split + 1 or"))
def keeps_course(
    sums: Sums,
    total: int,
    first: int,
    split: int,
    end: int,
    a: int,
    b: int,
    outcome: int,
    asked: int,
):
    """Any answer will do that leaves outcomes `a` up to `b`, on one side of the fork."""
    yield given(weighs(sums, first, end, total), parts(sums, total, first, split, end))
    yield given(on_course(sums, total, first, end, outcome, asked))
    yield given(first <= a <= outcome < b <= end, b <= split or split <= a)
    low, high, width = midpoint(sums, first), midpoint(sums, end - 1), 2 * total
    least, most = midpoint(sums, a), midpoint(sums, b - 1)
    weight, scale = sums[outcome + 1] - sums[outcome], scale_of(sums, total, first, end)
    yield 0 <= low < high < width and 1 <= weight <= high - low
    yield low <= least <= most <= high and (b - a == 1 or least < most)
    yield most <= midpoint(sums, split - 1) or midpoint(sums, split) <= least
    yield fork_is_within_depth(asked, weight, total, low, high)
    yield fork_is_narrow(low, high, width, 0, 1)
    yield scaling_keeps_order(most, midpoint(sums, split - 1), 2 * scale)
    yield scaling_keeps_order(midpoint(sums, split), least, 2 * scale)
    yield next_fork_is_deeper(least, most, low, high, width, 0, 1)
    yield unfold(power, asked + 1)
    return on_course(sums, total, a, b, outcome, asked + 1)


@contract(search.find, sum_before=SumBefore, passes=Passes)
class find:
    uses = (fork,)
    faults = (
        ("fork(sum_before, total, first, end)", "first + 1"),
        ("end = split", "end = split + (split == 1_000_000_000)"),
    )

    def requires(v):
        sums = sums_of(v.sum_before)
        yield is_method(v.sum_before) and is_method(v.passes)
        yield weighs(sums, 0, v.outcomes, sums[v.outcomes])
        yield 0 <= item_of(v.passes, v).outcome < v.outcomes

    def changes(v):
        yield item_of(v.passes, v), "asked"

    def enter_1(v):
        yield sets_out(sums_of(v.sum_before), v.total, 0, v.outcomes, item_of(v.passes, v).outcome)

    def invariant_1(v):
        item = item_of(v.passes, v)
        asked = item.asked - item_of(v.passes, v.old).asked
        yield v.first >= 0 and v.end <= v.outcomes
        yield on_course(sums_of(v.sum_before), v.total, v.first, v.end, item.outcome, asked)

    def repeat_1(v):
        sums, item, last = sums_of(v.sum_before), item_of(v.passes, v.last), v.last
        asked = item.asked - item_of(v.passes, v.old).asked
        yield keeps_course(
            sums, v.total, last.first, v.split, last.end, v.first, v.end, item.outcome, asked
        )

    def variant_1(v):
        return v.end - v.first

    def ensures(v):
        sums, item = sums_of(v.sum_before), item_of(v.passes, v)
        asked = item.asked - item_of(v.passes, v.old).asked
        yield v.result == item.outcome
        yield within_depth(asked, sums[v.result + 1] - sums[v.result], sums[v.outcomes])
