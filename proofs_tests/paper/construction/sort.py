"""The paper's sort, whole and at every order: Lemma 1's sum, the stable order, and Theorem 2."""

from lesort.paper.black_box import Context
from lesort.paper.engine import PaperSort
from lesort.paper.statistics import Statistics
from lesort_spec import black_box
from lesort_spec.black_box import lookup_cost
from lesort_spec.construction import allowance
from lesort_spec.definitions import repeats, visits
from proofs_tests.paper.black_box import box, dictionary
from proofs_tests.paper.black_box.box import (
    context_for,
    indexed,
    known_is_ranked,
    names,
    names_are_positive,
    one_key,
    pair_for,
    ranked,
    registered,
    same_key,
)
from proofs_tests.paper.black_box.dictionary import comparer_of, order_of
from proofs_tests.paper.black_box.maps import (
    BY_FOLLOWER,
    BY_ITEM,
    BY_NUMBER,
    Pair,
    adds,
    find,
    found_is_held,
    held_is_found,
    increasing,
    increasing_is_sound,
    increment_adds,
    index_of,
    insertion_adds,
    key,
    nothing_increases,
    nothing_is_found,
)
from proofs_tests.paper.construction.contexts import (
    absent_is_new,
    counts,
    counts_elsewhere,
    counts_here,
    counts_in_order,
    counts_nothing,
    covered,
    follower,
    gathers,
    gathers_elsewhere,
    gathers_first,
    gathers_from_first,
    gathers_here,
    has_a_leaf,
    has_a_leaf_at_order_0,
    has_its_rank,
    is_gathered,
    leaf,
    leaves_follow,
    repeated_is_known,
    same_successor,
    stays_covered,
    tuple_by_name,
)
from proofs_tests.paper.construction.observer import Tick, lookups_made, was_placed
from proofs_tests.paper.construction.search import asked, search
from proofs_tests.paper.entropy.proof import (
    distinct,
    lemma_sum,
    new_item_is_next,
    rank,
    rank_has_value,
    ranks_name_elements,
    tuples,
    value_to,
)
from proofs_tests.paper.gamma.proof import Numbers, key_of
from proofs_tests.paper.stable_order.proof import listed
from proofs_tests.paper.statistics import operations, trees
from proofs_tests.paper.statistics.trees import Tree, value_at
from proofs_tests.referee.comparer import Keys, asking, compared
from proofs_tests.tools.kernel import (
    cast,
    contract,
    definition,
    exists,
    given,
    lemma,
    new,
    trigger,
    unfold,
)


def keys_of(v):
    return v.self._comparer.keys


def connected(v):
    """B1 asks the sort's comparer, and B2 asks none."""
    comparer, box = v.self._comparer, v.self.box
    return (
        v.self._order >= 0
        and exists(v, comparer)
        and exists(v, v.self._observer)
        and exists(v, box.elements)
        and exists(v, box.contexts)
        and not comparer.mirrored
        and comparer.size == len(comparer.keys) >= 0
        and order_of(box.elements)[0] == BY_ITEM
        and comparer_of(box.elements) is comparer
        and comparer_of(box.contexts) is None
        and box.elements is not box.contexts
    )


def tree_for(v, code):
    return context_for(v, v.self.box, code).statistics.root


def positions_of(v, pair):
    return cast(pair[1], list[int], v)


def kept(v, pair, end):
    """A leaf's pointer leads into B2, and its list has its items."""
    positions, first = positions_of(v, pair), follower(pair).position
    return (
        registered(v, v.self.box, follower(pair).successor)
        and exists(v, positions)
        and gathers(keys_of(v), v.self._order, positions, first, end)
    )


def built(v, end):
    """The invariant of the sort, after its first `end` items."""
    box, keys, order = v.self.box, keys_of(v), v.self._order
    yield connected(v)
    yield indexed(v, box)
    yield order == 0 or ranked(box.elements.root, keys, end)
    yield all(
        len(context_for(v, box, code).ranks) == order
        and counts(keys, order, context_for(v, box, code).ranks, tree_for(v, code), end)
        for code in int
        if pair_for(box, code) is not None and trigger(pair_for(box, code))
    )
    yield all(
        kept(v, leaf(tree_for(v, code), keys, k), end)
        for code in int
        for k in int
        if pair_for(box, code) is not None and leaf(tree_for(v, code), keys, k) is not None
        if trigger(leaf(tree_for(v, code), keys, k))
    )
    yield all(covered(*contexts_of(v), item) for item in range(order, end + 1))


def contexts_of(v):
    contexts = v.self.box.contexts
    return keys_of(v), v.self._order, contexts.root, order_of(contexts)[1]


def is_context_of(v, context, item):
    return registered(v, v.self.box, context) and names(
        keys_of(v), v.self._order, context.ranks, item
    )


def most_for_lookup(keys):
    return lookup_cost(distinct(keys, len(keys)))


def every_change(v):
    yield from asking(v.self._comparer)
    yield v.self.box.elements, "root"
    yield v.self.box.contexts, "root"
    yield v.self._observer, "visit", "search", "lookups", "box", "item"
    yield Statistics, "root"
    yield list, "items", "length"


finds_context = definition(keys=Keys, ranks=Numbers)(black_box.finds_context)


@lemma(finds_context, names, fault=("ranks, item + 1)", "ranks, item)"))
def next_is_named(keys: Keys, order: int, item: int, ranks: Numbers, searches: int):
    yield given(names(keys, order, ranks, item + 1))
    yield given(searches == (order > 0 and repeats(keys, order, item, item) == 0))
    return finds_context(keys, order, item, ranks, searches)


@contract(PaperSort._place)
class place_item:
    uses = (search, box.look_up, box.context, box.shifted)
    uses += (operations.insert, operations.increment, operations.append, operations.triple)
    uses += (key, found_is_held, held_is_found, increasing_is_sound, names_are_positive, same_key)
    uses += (counts_in_order, leaves_follow, gathers_from_first)
    faults = (
        ("statistics.size + 1", "statistics.size % 65_536 + 1"),
        (
            "statistics.append(position, index)",
            "statistics.append(position % 4_294_967_296, index)",
        ),
    )
    changes, compares = every_change, True

    def requires(v):
        yield from built(v, v.position)
        yield is_context_of(v, v.context, v.position) and v.position < len(keys_of(v))

    def after__search(v):
        keys, order, item = keys_of(v), v.self._order, v.position
        yield absent_is_new(keys, order, v.context.ranks, v.statistics.root, item, item)
        yield v.result[1] == (repeats(keys, order, item, item) == 0)
        yield from (repeated_is_known(keys, order, item), new_item_is_next(keys, item))

    def before_context(v):
        keys, order = keys_of(v), v.self._order
        yield v.rank == rank(keys, v.position)
        yield unfold(names, keys, order, v.context.ranks, v.position)
        yield unfold(names, keys, order, v.call.ranks, v.position + 1)
        yield names(keys, order, v.call.ranks, v.position + 1)

    def after_context(v):
        keys, order, end = keys_of(v), v.self._order, v.position + 1
        yield one_key(keys, order, v.call.ranks, v.result.ranks, end)
        yield is_context_of(v, v.result, end)
        yield counts_nothing(*contexts_of(v.old), v.call.ranks, end)

    def after_insert(v):
        keys, tree, old = keys_of(v), v.statistics.root, v.call.self.root
        pair = cast(value_at(tree, v.index), Pair)
        yield insertion_adds(tree, old, BY_FOLLOWER, keys, v.index, pair)
        yield gathers_first(keys, v.self._order, positions_of(v, pair), v.position)
        yield adds(tree, old, BY_FOLLOWER, keys, pair)

    def after_increment(v):
        yield increment_adds(v.statistics.root, v.call.self.root, BY_FOLLOWER, keys_of(v), v.index)

    def after_append(v):
        keys, order, item = keys_of(v), v.self._order, v.position
        pair = cast(value_at(v.statistics.root, v.index), Pair)
        now, before, first = (
            positions_of(v, pair),
            positions_of(v.old, pair),
            follower(pair).position,
        )
        yield tuple_by_name(keys, order, v.context.ranks, first, item)
        yield has_its_rank(keys, order, item, first)
        yield same_successor(keys, order, follower(pair).successor.ranks, first, item)
        yield gathers_here(keys, order, now, before, first, item)
        yield gathers(keys, order, now, first, item + 1)
        yield known_is_ranked(v.self.box.elements.root, keys, item)

    def at_return(v):
        keys, order, item = keys_of(v), v.self._order, v.position
        tree, old = v.statistics.root, v.old.context.statistics.root
        pair = cast(value_at(tree, v.index), Pair)
        yield counts_here(keys, order, v.context.ranks, tree, old, pair, item)
        yield counts(keys, order, v.context.ranks, tree, item + 1)
        yield unfold(adds, tree, old, BY_FOLLOWER, keys, pair)
        yield is_context_of(v, v.result, item + 1)
        yield counts_elsewhere(keys, order, ..., ..., item)
        yield gathers_elsewhere(keys, order, ..., ..., ..., item)
        yield nothing_is_found(BY_FOLLOWER, keys, ...)
        yield unfold(covered, *contexts_of(v), item + 1)
        yield stays_covered(*contexts_of(v), v.old.self.box.contexts.root, ...)
        yield next_is_named(keys, order, item, v.result.ranks, lookups_made(v))

    def ensures(v):
        keys, order, item = keys_of(v), v.self._order, v.position
        seen, equal = visits(keys, order, item, item), repeats(keys, order, item, item)
        yield is_context_of(v, v.result, item + 1)
        lookup = most_for_lookup(keys) if order > 0 and equal == 0 else 0
        yield 0 <= compared(v) == asked(v) <= allowance(seen, equal) + lookup
        yield from built(v, item + 1)
        notes, (searched, index, fresh) = v.self._observer, v.self._observer.search
        yield was_placed(notes, item, rank(keys, item), v.context, v.result)
        yield searched is v.context.statistics and fresh == (equal == 0)
        yield index == index_of(searched.root, BY_FOLLOWER, keys, keys[item])
        yield lookups_made(v) == (order > 0 and equal == 0)
        yield lookups_made(v) == 0 or notes.box is v.self.box
        yield finds_context(keys, order, item, v.result.ranks, lookups_made(v))


@definition()
def times(a: int, b: int) -> int:
    return a * b


@lemma(times, fault=("a + 1", "a + 2"))
def once_more(a: int, b: int):
    return times(a + 1, b) == times(a, b) + b and times(0, b) == 0


def lookups_cost(keys, number):
    return times(number, most_for_lookup(keys))


@contract(PaperSort._rank_opening)
class rank_opening:
    uses, compares = (box.look_up,), True
    faults = (("min(self._order,", "min(min(self._order, 1000),"),)

    def requires(v):
        yield connected(v) and ranked(v.self.box.elements.root, keys_of(v), 0)

    def changes(v):
        yield from asking(v.self._comparer)
        yield v.self.box.elements, "root"
        yield v.self._observer, "lookups", "box", "item"
        yield new(list), "items", "length"

    def enter_1(v):
        yield once_more(0, most_for_lookup(keys_of(v)))

    def invariant_1(v):
        yield from opened(v, v.opening, v.turn_1)

    def inside_1(v):
        yield once_more(v.turn_1, most_for_lookup(keys_of(v)))

    def ensures(v):
        yield from opened(v, v.result, min(v.self._order, len(keys_of(v))))


def are_ranks(ranks, keys, end):
    return len(ranks) == end and all(
        ranks[k] == rank(keys, k) for k in range(end) if trigger(ranks[k])
    )


def opened(v, ranks, end):
    yield are_ranks(ranks, keys_of(v), end) and lookups_made(v) == end
    yield end == 0 or was_placed(v.self._observer, end - 1, ranks[end - 1], None, None)
    yield ranked(v.self.box.elements.root, keys_of(v), end)
    yield 0 <= compared(v) == asked(v) <= lookups_cost(keys_of(v), end)


def labelled(v, done):
    """The context's items whose leaves are done have their ranks, and no label is spoilt."""
    keys, order, ranks, tree = keys_of(v), v.self._order, v.context.ranks, v.context.statistics.root
    yield all(
        v.labels[item] == rank(keys, item) or v.labels[item] == v.old.labels[item]
        for item in range(len(keys))
        if trigger(v.labels[item])
    )
    yield all(
        v.labels[item] == rank(keys, item)
        for item in range(len(keys))
        if names(keys, order, ranks, item) and trigger(names(keys, order, ranks, item))
        if index_of(tree, BY_FOLLOWER, keys, keys[item]) <= done
    )


@contract(PaperSort._label)
class label:
    uses = (trees.values, key, found_is_held, held_is_found, increasing_is_sound)
    uses += (counts_in_order, leaves_follow, names_are_positive)
    faults = (("follower.rank", "follower.rank % 65_536"),)

    def requires(v):
        keys, order, tree = keys_of(v), v.self._order, v.context.statistics.root
        yield counts(keys, order, v.context.ranks, tree, len(keys)) and len(v.labels) == len(keys)
        yield all(
            positions_of(v, leaf(tree, keys, k)) is not v.labels
            and kept(v, leaf(tree, keys, k), len(keys))
            for k in int
            if leaf(tree, keys, k) is not None and trigger(leaf(tree, keys, k))
        )

    def changes(v):
        yield v.labels, "items"
        yield new(list), "length"

    def changes_1(v):
        yield v.labels, "items"

    changes_2 = changes_1

    def enter_1(v):
        yield has_a_leaf(keys_of(v), v.self._order, v.context.ranks, v.context.statistics.root, ...)

    def invariant_1(v):
        yield from labelled(v, v.turn_1)

    def enter_2(v):
        keys, order, first = keys_of(v), v.self._order, v.follower.position
        yield gathers(keys, order, v.positions, first, len(keys))
        yield unfold(gathers, keys, order, v.positions, first, len(keys))
        yield has_its_rank(keys, order, ..., first)
        yield is_gathered(keys, order, v.context.ranks, v.positions, first, ...)

    def invariant_2(v):
        yield from labelled(v, v.turn_1 - 1)
        yield all(
            v.labels[v.positions[k]] == v.follower.rank
            for k in range(v.turn_2)
            if trigger(cast(v.positions, list[int], v.old)[k])
        )

    def ensures(v):
        yield from labelled(v, trees.size(v.context.statistics.root))


def finished(v):
    """With fewer items than its order, the sort has no context at all."""
    yield from built(v, len(keys_of(v)))


@contract(PaperSort._merge)
class merge:
    uses = (dictionary.pairs, label, key, found_is_held, held_is_found, increasing_is_sound)
    uses += (names_are_positive, covered)
    faults = (("opening[position]", "min(opening[position], 1000)"),)

    def requires(v):
        yield from finished(v)
        yield are_ranks(v.opening, keys_of(v), min(v.self._order, len(keys_of(v))))

    def changes(v):
        yield new(list), "items", "length"

    def changes_1(v):
        yield v.labels, "items"

    def invariant_1(v):
        yield all(v.labels[item] == rank(keys_of(v), item) for item in range(v.turn_1))

    def changes_2(v):
        yield v.labels, "items"
        yield new(list), "length"

    def invariant_2(v):
        keys, order, contexts, unused = contexts_of(v)
        yield all(v.labels[item] == rank(keys, item) for item in range(len(v.opening)))
        yield all(
            v.labels[item] == rank(keys, item)
            for ranks in Numbers
            for item in range(len(keys))
            if names(keys, order, ranks, item) and trigger(names(keys, order, ranks, item))
            if 1 <= index_of(contexts, BY_NUMBER, unused, key_of(ranks)) <= v.turn_2
        )

    def after__label(v):
        keys, order = keys_of(v), v.self._order
        yield has_a_leaf(keys, order, v.context.ranks, v.context.statistics.root, ...)
        yield counts_in_order(keys, order, v.context.ranks, v.context.statistics.root, len(keys))
        yield one_key(keys, order, ..., v.context.ranks, ...)

    def at_return(v):
        keys = keys_of(v)
        yield all(
            v.labels[item] == rank(keys, item) or not covered(*contexts_of(v), item)
            for item in range(len(keys))
            if trigger(v.labels[item])
        )

    def ensures(v):
        yield are_ranks(v.result, keys_of(v), len(keys_of(v)))
        yield cast(v.result, int) >= v.old.allocated


def value_of(keys, wanted):
    return value_to(keys, wanted, len(keys))


def ascend(keys, ranks):
    """Every element's rank stands once, least element first."""
    each = range(len(ranks))
    yield len(ranks) == distinct(keys, len(keys)) >= 0 and all(
        1 <= ranks[k] <= len(ranks) for k in each
    )
    yield all(
        value_of(keys, ranks[a]) < value_of(keys, ranks[b]) for a in each for b in each if a < b
    )
    yield all(listed(ranks, rank(keys, item)) for item in range(len(keys)))


def only_context(v):
    return cast(cast(value_at(v.self.box.contexts.root, 1), Pair)[1], Context, v)


def only_tree(v):
    return only_context(v).statistics.root


def has_ranks(ranks, tree, by, end):
    """The ranks in the tree's first values."""
    return len(ranks) == end and all(
        ranks[k] == rank_in(cast(value_at(tree, k + 1), Pair), by)
        for k in range(end)
        if trigger(ranks[k])
    )


def rank_in(pair, by):
    return cast(pair[1], int) if by == BY_ITEM else follower(pair).rank


@lemma(listed, fault=("is not None", "is None"))
def is_listed(keys: Keys, tree: Tree, by: int, ranks: list[int], item: int):
    pair, index = find(tree, by, keys, keys[item]), index_of(tree, by, keys, keys[item])
    yield given(increasing(tree, by, keys), has_ranks(ranks, tree, by, trees.size(tree)))
    yield given(pair is not None, rank_in(pair, by) == rank(keys, item))
    yield given(trigger(listed(ranks, rank(keys, item))))
    yield found_is_held(tree, by, keys, keys[item])
    yield ranks[index - 1] == rank(keys, item)
    return listed(ranks, rank(keys, item))


@contract(PaperSort._ascending)
class ascending:
    uses = (dictionary.pairs, trees.values, key, found_is_held, held_is_found, increasing)
    uses += (increasing_is_sound, ranked, counts_in_order, leaves_follow, names_are_positive)
    faults = (("ranks.append(rank)", "ranks.append(min(rank, 1_000_000))"),)
    requires = finished

    def changes(v):
        yield new(list), "items", "length"

    def invariant_1(v):
        yield has_ranks(v.ranks, v.self.box.elements.root, BY_ITEM, v.turn_1)

    def before_pairs(v):
        yield unfold(covered, *contexts_of(v), 0)
        yield v.self._order > 0 or covered(*contexts_of(v), 0)

    def invariant_2(v):
        yield has_ranks(v.ranks, only_tree(v), BY_FOLLOWER, v.turn_2)

    def at_return(v):
        keys, order, ranks = keys_of(v), v.self._order, only_context(v).ranks
        yield from (rank_has_value(keys, ..., len(keys)), ranks_name_elements(keys, ..., ...))
        yield is_listed(keys, v.self.box.elements.root, BY_ITEM, v.result, ...)
        yield is_listed(keys, only_tree(v), BY_FOLLOWER, v.result, ...)
        yield has_a_leaf_at_order_0(keys, ranks, only_tree(v), ...)
        yield order > 0 or len(ranks) == 0

    def ensures(v):
        yield from ascend(keys_of(v), v.result)


def lookups_to(keys, order, end):
    return tuples(keys, order, end) + min(order, end) if order > 0 else 0


def spent(v, end):
    """Lemma 1's sum, and a search of B1 for each new tuple."""
    keys, order = keys_of(v), v.self._order
    yield lookups_made(v) == lookups_to(keys, order, end)
    most = lemma_sum(keys, order, end) + lookups_cost(keys, lookups_to(keys, order, end))
    yield 0 <= compared(v) == asked(v) <= most
    yield end <= order or v.self._observer.ticked == end - 1


@contract(PaperSort.run, tick=Tick)
class run:
    uses = (rank_opening, box.context, place_item, merge, ascending, lemma_sum, tuples)
    uses += (names_are_positive,)
    compares = True
    faults = (("self._comparer.size):", "min(self._comparer.size, 4_294_967_296)):"),)

    def changes(v):
        yield from every_change(v)
        yield v.self._observer, "ticked"

    def requires(v):
        box = v.self.box
        yield connected(v) and box.elements.root is None and box.contexts.root is None
        yield order_of(box.contexts)[0] == BY_NUMBER
        yield cast(v.tick, Pair)[0] == 0 and cast(v.tick, Pair)[1] is v.self._observer

    def before__rank_opening(v):
        keys, unused = keys_of(v), contexts_of(v)[3]
        yield from (nothing_increases(BY_ITEM, keys), nothing_is_found(BY_ITEM, keys, ...))
        yield from (nothing_increases(BY_NUMBER, unused), nothing_is_found(BY_NUMBER, unused, ...))
        yield from (unfold(ranked, None, keys, 0), nothing_is_found(BY_FOLLOWER, keys, ...))
        yield once_more(0, most_for_lookup(keys))

    def before_context(v):
        keys, order = keys_of(v), v.self._order
        yield unfold(names, keys, order, v.opening, order)
        yield names(keys, order, v.opening, order)
        yield counts_nothing(*contexts_of(v), v.opening, order)

    def after_context(v):
        yield unfold(covered, *contexts_of(v), v.self._order)

    def invariant_1(v):
        yield from built(v, v.turn_1)
        yield is_context_of(v, v.context, v.turn_1)
        yield from spent(v, v.turn_1)

    def inside_1(v):
        keys, order = keys_of(v), v.self._order
        yield once_more(tuples(keys, order, v.turn_1) + order, most_for_lookup(keys))

    def ensures(v):
        keys = keys_of(v)
        yield are_ranks(v.result.labels, keys, len(keys)) and v.result.exact
        yield from ascend(keys, v.result.ascending)
        yield exists(v, v.result.labels) and exists(v, v.result.ascending)
        yield from spent(v, len(keys))
