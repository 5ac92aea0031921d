"""If the budget check passes, the count is within the specification's formula.

The result is taken for right, which is the certificate's to check.
"""

from lesort.referee import budget
from lesort.referee.classes import Classes
from lesort.referee.comparer import Comparer
from lesort.referee.packed import MOST_ITEMS
from proofs_tests.kernel import contract, definition, exists, implies, new, trigger, unfold, unread
from proofs_tests.proofs.paper.budget import precedes
from proofs_tests.proofs.referee.bounds import (
    code_bits,
    code_is_natural,
    merges,
    run_bits,
)
from proofs_tests.proofs.referee.comparer import Keys, is_less
from proofs_tests.proofs.referee.stable_order import (
    Labels,
    classed,
    every_place_is_taken,
    place,
    place_is_in_its_stretch,
    positions,
    scratch,
    source,
)
from proofs_tests.proofs.spec.formulas import (
    adaptive_budget,
    code,
    paper_budget,
    reserve,
    run_information,
    runs_budget,
)
from proofs_tests.proofs.spec.logarithms import ceil_log, doublings, doublings_are_least

are_apart = unread(Comparer.are_apart, self=Comparer)
values = unread(Classes.values, self=Classes, **{"return": Keys})


@contract(budget.check_formula)
class check_formula:
    faults = (("asked, allowed)\n", "min(asked, 1_000_000_000), allowed)\n"),)

    def raises(v):
        yield v.asked > v.allowed

    def ensures(v):
        yield v.asked <= v.allowed


@contract(budget.check_paper)
class check_paper:
    uses = (paper_budget,)
    faults = (("labels), order)", "labels), min(order, 99))"),)

    def changes(v):
        yield new(list), "items", "length"

    def raises(v):
        yield v.comparer.asked > paper_budget(v.classes.labels, v.order)

    def ensures(v):
        yield v.comparer.asked <= paper_budget(v.classes.labels, v.order)


def at(v, item):
    return place(v.old.classes.labels, v.old.classes.ascending, False, item)


@definition()
def in_stable_order(keys: Keys, mirrored: bool, labels: Labels, ascending: Labels) -> bool:
    classes, each = (labels, ascending, False), range(len(keys))
    return all(
        (place(*classes, a) < place(*classes, b)) == precedes(keys, mirrored, a, b)
        for a in each
        for b in each
        if trigger(place(*classes, a), place(*classes, b))
    )


@definition()
def tells_apart(comparer: Comparer) -> bool:
    """`are_apart` says yes only of a descent, or of two keys that were found to rise."""
    keys, each = comparer.keys, range(len(comparer.keys))
    return all(
        a >= 0 and (a > b or is_less(comparer, a, b))
        for a in range(-1, len(keys))
        for b in each
        if are_apart(comparer, a, b)
    )


def are_stable(v):
    labels, ascending = v.classes.labels, v.classes.ascending
    made = exists(v, labels) and exists(v, ascending) and classed(labels, ascending)
    return (
        made
        and in_stable_order(v.comparer.keys, v.comparer.mirrored, labels, ascending)
        and tells_apart(v.comparer)
    )


def are_exact(keys, labels):
    each = range(len(keys))
    return all((labels[a] == labels[b]) == (keys[a] == keys[b]) for a in each for b in each)


def sized(v):
    return v.comparer.size == len(v.comparer.keys) == len(v.classes.labels) >= 0


def count_the_steps(v, labels, end):
    """Along the first `end` of the order, they start at 0 and rise where neighbours are apart."""
    each = range(v.comparer.size)
    return all(labels[a] == 0 for a in each if 0 == at(v, a) < end) and all(
        labels[b] == labels[a] + are_apart(v.comparer, a, b)
        for a in each
        for b in each
        if at(v, a) + 1 == at(v, b) < end
    )


@contract(budget.coarse_labels)
class coarse_labels:
    uses = (positions, are_apart, in_stable_order, tells_apart)
    changes = scratch
    faults = (
        ("are_apart(below, position)", "are_apart(position, below)"),
        ("below, position):", "below, position) or position > 1_000_000_000:"),
        ("positions(False)", "positions(True)"),
    )

    def requires(v):
        yield sized(v) and are_stable(v)

    def widths(v):
        yield v.comparer.size <= MOST_ITEMS

    def after_positions(v):
        classes = v.old.classes.labels, v.old.classes.ascending, False
        yield from (every_place_is_taken(*classes, ...), place_is_in_its_stretch(*classes, ...))
        yield all(
            v.result[k] == source(*classes, k)
            for k in range(v.comparer.size)
            if trigger(v.result[k])
        )

    def changes_1(v):
        yield v.labels, "items"

    def invariant_1(v):
        keys, turn, each = v.comparer.keys, v.turn_1, range(v.comparer.size)
        yield implies(turn == 0, v.below == -1) and 0 <= v.label <= turn
        yield turn == 0 or (
            0 <= v.below < len(keys) and at(v, v.below) == turn - 1 and v.labels[v.below] == v.label
        )
        yield all(
            v.labels[a] == v.labels[b]
            for a in each
            for b in each
            if at(v, a) < turn and at(v, b) < turn and keys[a] == keys[b]
        )
        yield count_the_steps(v, v.labels, turn)

    def ensures(v):
        keys, labels, each = v.comparer.keys, v.result[0], range(v.comparer.size)
        yield len(labels) == len(keys)
        yield all(labels[a] == labels[b] for a in each for b in each if keys[a] == keys[b])
        yield count_the_steps(v, labels, len(keys))
        yield all(v.result[1] == labels[a] + 1 for a in each if at(v, a) == len(keys) - 1)


def is_right(v):
    yield v.order >= 0 and sized(v) and exists(v, v.classes.labels)
    yield are_exact(v.comparer.keys, v.classes.labels) if v.classes.exact else are_stable(v)


@contract(budget._unearned)
class unearned:
    uses = (reserve,)
    faults = (("int(comparer.asked) -", "min(comparer.asked, 1_000_000_000) -"),)

    def requires(v):
        yield v.comparer.size >= 0

    def ensures(v):
        size = v.comparer.size
        yield v.result == v.comparer.asked - 2 * size - reserve(size)


@contract(budget._shown_bits)
class shown_bits:
    uses = (unearned, coarse_labels, code_bits)
    requires = is_right
    changes = scratch
    faults = (
        ("order, classes.exact,", "order, True,"),
        ("if not classes.exact:", "if not classes.exact and wanted < 1_000_000_000:"),
    )

    def before_code_bits(v):
        yield unfold(merges, v.call.labels, v.comparer.keys, v.call.exact)
        yield merges(v.call.labels, v.comparer.keys, v.call.exact)

    def at_return(v):
        yield code_is_natural(v.comparer.keys, ...)

    def ensures(v):
        yield v.result >= 0
        yield all(v.result <= code(v.comparer.keys, order) for order in range(v.order + 1))


def within(v, bits):
    size = v.comparer.size
    rest = 2 * size + reserve(size) + doublings(v.order + 2, 1) + 1
    return v.comparer.asked <= (bits + rest if size > 0 else 0)


def within_every_code(v):
    return all(within(v, code(v.comparer.keys, order)) for order in range(v.order + 1))


@contract(budget.is_shown)
class is_shown:
    uses = (unearned, shown_bits, reserve, ceil_log)
    requires = is_right
    changes = scratch
    faults = (("asked, bits,", "asked, bits + (bits > 1_000_000_000),"),)

    def at_return(v):
        yield from (code_is_natural(v.comparer.keys, ...), doublings_are_least(v.order + 2, 1))

    def ensures(v):
        yield within_every_code(v) if v.result else not within(v, 0)


@contract(budget.check_adaptive)
class check_adaptive:
    uses = (shown_bits, reserve, ceil_log, adaptive_budget)
    requires = is_right
    changes = scratch
    faults = (
        ("if not classes.exact:", "if not classes.exact and bits < 1_000_000_000:"),
        ("elif not", "elif bits < 1_000_000_000 and not"),
    )

    def raises(v):
        whole = v.comparer.asked <= adaptive_budget(v.old.classes.labels, v.order)
        yield not within(v, 0) and not (v.classes.exact and whole)

    def ensures(v):
        whole = v.comparer.asked <= adaptive_budget(v.old.classes.labels, v.order)
        yield within_every_code(v) or (v.classes.exact and whole)


@contract(budget.check_runs)
class check_runs:
    uses = (values, run_bits, runs_budget)
    changes = scratch
    faults = (("wanted > 0", "1_000_000_000 > wanted > 0"), (") < wanted", ") < wanted - 1"))

    def raises(v):
        yield v.comparer.asked > runs_budget(values(v.classes), v.order)

    def ensures(v):
        asked, ranks = v.comparer.asked, values(v.classes)
        bits = max(run_information(ranks, len(ranks)), 0.0)
        quick = asked <= bits + 8 * v.comparer.size
        yield quick or asked <= runs_budget(ranks, v.order)
