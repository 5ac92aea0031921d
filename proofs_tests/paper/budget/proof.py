"""Theorem 2, from end to end: for every input, at every order, and in either direction."""

from lesort.paper.dictionary import Dictionary
from lesort.paper.engine import PaperSort, paper_sort
from lesort.paper.statistics import Statistics
from lesort_spec import definitions
from lesort_spec.budget import theorem_2
from lesort_spec.construction import lemma_1, lemma_bound
from lesort_spec.stable_order import is_stable_order, precedes
from proofs_tests.paper.construction.observer import Notes
from proofs_tests.paper.construction.sort import are_ranks, ascend, most_for_lookup, run, times
from proofs_tests.paper.entropy.proof import rank_has_value, ranks_name_elements
from proofs_tests.paper.learning.proof import lemma_bound_is_within_bound
from proofs_tests.paper.stable_order.proof import (
    Labels,
    classed,
    comes_first,
    every_place_is_taken,
    item_has_a_turn,
    nth,
    place,
    place_is_in_its_stretch,
    places_are_stable,
    positions,
    source,
)
from proofs_tests.referee.comparer import Keys, asking, compared
from proofs_tests.tools.kernel import contract, given, lemma, new, trigger, unfold


@lemma(classed, fault=("*ascend(keys, ascending)", "len(ascending) >= 0"))
def ranks_are_classes(keys: Keys, labels: Labels, ascending: Labels):
    yield given(are_ranks(labels, keys, len(keys)), len(keys) >= 0, len(ascending) >= 0)
    yield given(*ascend(keys, ascending))
    return classed(labels, ascending)


@lemma(nth, fault=("return (place(*classes, a) <", "return (place(*classes, a) >"))
def places_follow_keys(
    keys: Keys, labels: Labels, ascending: Labels, reverse: bool, a: int, b: int
):
    classes = labels, ascending, reverse
    yield given(are_ranks(labels, keys, len(keys)), classed(labels, ascending))
    yield given(*ascend(keys, ascending))
    yield given(0 <= a < len(keys), 0 <= b < len(keys), a != b)
    yield given(trigger(place(*classes, a), place(*classes, b)))
    yield from (item_has_a_turn(*classes, a), item_has_a_turn(*classes, b))
    yield from (rank_has_value(keys, a, len(keys)), rank_has_value(keys, b, len(keys)))
    yield ranks_name_elements(keys, a, b)
    yield comes_first(*classes, a, b) == precedes(keys, reverse, a, b)
    yield from (places_are_stable(*classes, a, b), places_are_stable(*classes, b, a))
    return (place(*classes, a) < place(*classes, b)) == precedes(keys, reverse, a, b)


@contract(paper_sort, watcher=Notes)
class sorts_within_budget:
    uses, compares = (run, positions), True
    faults = (
        (lemma_bound, " + dictionary_cost(labels, order)", ""),
        ("positions(reverse)", "positions(False)"),
        (PaperSort.__init__, "comparer, order, observer\n", "comparer, min(order, 99), observer\n"),
    )

    def requires(v):
        yield v.order >= 0 and v.comparer.size == len(v.comparer.keys) >= 0
        yield not v.comparer.mirrored

    def changes(v):
        yield from asking(v.comparer)
        yield v.watcher, "ticked", "visit", "search", "lookups", "box", "item", "end"
        yield from ((new(Dictionary), "root"), (Statistics, "root"))
        yield list, "items", "length"

    def after_run(v):
        yield ranks_are_classes(v.comparer.keys, v.result.labels, v.result.ascending)

    def after_positions(v):
        keys, result = v.comparer.keys, v.result
        classes = v.call.self.labels, v.call.self.ascending, v.reverse
        yield from (every_place_is_taken(*classes, ...), place_is_in_its_stretch(*classes, ...))
        yield places_follow_keys(keys, *classes, ..., ...)
        yield all(result[k] == source(*classes, k) for k in range(len(keys)) if trigger(result[k]))

    def at_return(v):
        keys = v.comparer.keys
        yield lemma_bound_is_within_bound(keys, v.order)
        yield unfold(times, definitions.lookups(keys, v.order), most_for_lookup(keys))

    def ensures(v):
        keys, (classes, result) = v.comparer.keys, v.result
        yield is_stable_order(keys, v.reverse, result)
        # The referee refuses only a greater count, so this method never raises BudgetExceeded.
        yield lemma_1(keys, v.order, compared(v))
        yield theorem_2(keys, v.reverse, v.order, result, compared(v))
        yield v.comparer.asked - v.old.comparer.asked == compared(v)
        yield v.watcher.end[1] is classes
