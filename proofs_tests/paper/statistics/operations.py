"""The six statistics operations give the answers of the tree's list."""

from typing import Any

from lesort.lemmas.statistics import _update_and_ask
from lesort.paper import steps
from lesort.paper.avl import Node
from lesort.paper.statistics import Statistics
from lesort_spec.statistics import answers_as_list, reaches_first, sum_after
from proofs_tests.paper.statistics import trees
from proofs_tests.paper.statistics.height import sound_is_shallow
from proofs_tests.paper.statistics.trees import (
    Tree,
    incremented,
    inserted,
    size,
    sound,
    total,
    value_at,
    weight_at,
)
from proofs_tests.tools.kernel import (
    cast,
    contract,
    definition,
    given,
    layout,
    lemma,
    new,
    trigger,
    unfold,
)

Sums = tuple[int, ...]
(_K,) = Statistics.__parameters__

layout(Statistics, root=Node[tuple[_K, list[int]]] | None, mutable=("root",))


@definition(decreases="index")
def sum_to(tree: Tree, index: int) -> int:
    return 0 if index <= 0 else sum_to(tree, index - 1) + weight_at(tree, index)


@lemma(sound, weight_at, sum_to, decreases="index", fault=("+ tree.weight", ""))
def sum_splits(tree: Tree, index: int):
    yield given(sound(tree), tree is not None, 0 <= index <= size(tree))
    yield sum_splits(tree, index - 1)
    here = size(tree.left) + 1
    right = sum_to(tree.left, here - 1) + tree.weight + sum_to(tree.right, index - here)
    return sum_to(tree, index) == (sum_to(tree.left, index) if index < here else right)


@lemma(sound, sum_to, decreases=trees.height, fault=("== total(tree)", "== size(tree)"))
def sum_is_total(tree: Tree):
    yield given(sound(tree))
    yield sum_is_total(tree.left)
    yield sum_is_total(tree.right)
    yield sum_splits(tree, size(tree))
    return sum_to(tree, size(tree)) == total(tree) and sum_to(tree, 0) == 0


@lemma(sound, weight_at, decreases=trees.height, fault=(">= 1", ">= 2"))
def weights_are_positive(tree: Tree, index: int):
    yield given(sound(tree), 1 <= index <= size(tree), trigger(weight_at(tree, index)))
    yield weights_are_positive(tree.left, index)
    yield weights_are_positive(tree.right, index - size(tree.left) - 1)
    return weight_at(tree, index) >= 1


@lemma(sum_to, weights_are_positive, decreases="b", fault=(">= b - a", "> b - a"))
def sums_increase(tree: Tree, a: int, b: int):
    yield given(sound(tree), 0 <= a <= b <= size(tree))
    yield sums_increase(tree, a, b - 1)
    return sum_to(tree, b) - sum_to(tree, a) >= b - a


@lemma(sum_to, fault=("<= total", "< total"))
def weight_within_total(tree: Tree, index: int):
    yield given(sound(tree), 1 <= index <= size(tree))
    yield weights_are_positive(tree, index)
    yield sum_is_total(tree)
    yield sums_increase(tree, 0, index - 1)
    yield sums_increase(tree, index, size(tree))
    return 1 <= weight_at(tree, index) <= total(tree)


def stretch(root, node, preceding, before):
    """The subtree's sums are those of the root's list, after these values of this weight."""
    return 0 <= preceding <= size(root) - size(node) and all(
        sum_to(root, preceding + k) == before + sum_to(node, k)
        for k in range(size(node) + 1)
        if trigger(sum_to(node, k))
    )


@lemma(sound, fault=("+ tree.weight", ""))
def sum_of_children(tree: Tree, child: Tree, k: int):
    yield given(sound(tree), tree is not None, trigger(sound(tree), sum_to(child, k)))
    yield given(0 <= k <= size(child))
    here = size(tree.left) + 1
    yield sum_splits(tree, k)
    yield sum_splits(tree, here + k)
    yield sum_is_total(tree.left)
    right = sum_to(tree, here + k) == total(tree.left) + tree.weight + sum_to(child, k)
    left = sum_to(tree, k) == sum_to(child, k)
    return (child is not tree.left or left) and (child is not tree.right or right)


@contract(steps.search_step)
class search_step:
    faults = (("bound <= before + left_total:", "bound < before + left_total:"),)

    def requires(v):
        yield v.weight >= 1

    def ensures(v):
        (side, before), here = v.result, v.before + v.left_total
        found = reaches_first(v.bound, here, v.weight)
        yield side == (steps.HERE if found else steps.LEFT if v.bound <= here else steps.RIGHT)
        yield before == (here if found else v.before if v.bound <= here else here + v.weight)


@contract(Statistics.search)
class search:
    uses = (sound, sum_of_children, search_step)
    faults = (("index + left_size + 1", "index + left_size + (node.height < 50)"),)

    def requires(v):
        yield sound(v.self.root) and v.bound >= 1

    def enter_1(v):
        yield sum_is_total(v.node)

    def invariant_1(v):
        yield sound(v.node) and stretch(v.self.root, v.node, v.index - 1, v.before)
        last = v.index - 1 + size(v.node) == size(v.self.root)
        yield v.before < v.bound and (v.bound <= v.before + total(v.node) or last)

    def variant_1(v):
        return trees.height(v.node)

    def inside_1(v):
        yield sum_is_total(v.node)
        yield sum_is_total(v.node.left)
        yield sum_is_total(v.node.right)

    def ensures(v):
        root = v.self.root
        before = sum_to(root, v.result - 1)
        found = reaches_first(v.bound, before, sum_to(root, v.result) - before)
        yield 1 <= v.result <= size(root) + 1
        yield found if v.result <= size(root) else total(root) < v.bound

    def at_return(v):
        yield sum_is_total(v.self.root)


@contract(Statistics.sum)
class running_sum:
    uses = (sound,)
    faults = (("left_total + node.weight", "left_total + min(node.weight, 1_000_000_000)"),)

    def requires(v):
        yield sound(v.self.root) and 0 <= v.index <= size(v.self.root)

    def invariant_1(v):
        yield sound(v.node) and 0 <= v.index <= size(v.node)
        yield v.result + sum_to(v.node, v.index) == sum_to(v.self.root, v.old.index)

    def variant_1(v):
        return trees.height(v.node)

    def inside_1(v):
        yield sum_splits(v.node, v.index)
        yield sum_is_total(v.node)
        yield sum_is_total(v.node.left)

    def ensures(v):
        yield v.result == sum_to(v.self.root, v.index)


def pair_at(tree, index):
    return cast(value_at(tree, index), tuple[Any, Any])


def positions_at(v, tree, index):
    return cast(pair_at(tree, index)[1], list[int], v)


def has_index(v):
    return sound(v.self.root) and 1 <= v.index <= size(v.self.root)


@contract(Statistics.triple)
class triple:
    uses = (trees.select,)
    faults = (("node.weight", "node.total"),)

    def requires(v):
        yield has_index(v)

    def ensures(v):
        key, weight, positions = v.result
        yield key is pair_at(v.self.root, v.index)[0]
        yield weight == weight_at(v.self.root, v.index)
        yield positions is positions_at(v, v.self.root, v.index)


@contract(Statistics.increment)
class increment:
    uses = (trees.increment,)
    faults = (("index)\n", "min(index, 1_000_000))\n"),)

    def requires(v):
        yield has_index(v)

    def changes(v):
        yield v.self, "root"

    def ensures(v):
        yield incremented(v.self.root, v.old.self.root, v.index)


def extends(items, old, last):
    return (
        len(items) == len(old) + 1
        and items[len(old)] == last
        and all(items[k] == old[k] for k in range(len(old)))
    )


@contract(Statistics.append)
class append:
    uses = (triple,)
    faults = ((".append(position)", ".append(min(position, 1_000_000))"),)

    def requires(v):
        yield has_index(v)

    def changes(v):
        yield positions_at(v, v.self.root, v.index), "items", "length"

    def ensures(v):
        now, before = (
            positions_at(v, v.self.root, v.index),
            positions_at(v.old, v.self.root, v.index),
        )
        yield extends(now, before, v.position)


@contract(Statistics.insert)
class insert:
    uses = (trees.insert,)
    faults = (("(key, [position])", "(key, [index])"),)

    def requires(v):
        yield sound(v.self.root) and 1 <= v.index <= size(v.self.root) + 1

    def changes(v):
        yield v.self, "root"
        yield new(list), "items", "length"

    def ensures(v):
        root = v.self.root
        positions = positions_at(v, root, v.index)
        yield inserted(root, v.old.self.root, v.index, value_at(root, v.index))
        yield pair_at(root, v.index) is not None and pair_at(root, v.index)[0] is v.key
        yield len(positions) == 1 and positions[0] == v.position
        yield v.old.allocated <= cast(positions, int) < v.allocated


@definition()
def summed(tree: Tree, sums: Sums) -> bool:
    """These are the running sums of the tree's weights, of which the paper's statements speak."""
    return len(sums) == size(tree) + 1 and all(
        sums[k] == sum_to(tree, k) for k in range(len(sums)) if trigger(sums[k])
    )


@lemma(sum_to, decreases="index", fault=("index - fresh", "index"))
def sums_move(tree: Tree, old: Tree, place: int, fresh: bool, index: int):
    added = inserted(tree, old, place, value_at(tree, place))
    yield given(added if fresh else incremented(tree, old, place), trigger(sum_to(tree, index)))
    yield given(place >= 1, 0 <= index <= size(tree))
    yield sums_move(tree, old, place, fresh, index - 1)
    moved = sum_to(old, index) if index < place else sum_to(old, index - fresh) + 1
    return sum_to(tree, index) == moved


@contract(_update_and_ask, statistics=Statistics[int])
class updates_and_answers:
    uses = (insert, increment, triple, search, running_sum, summed)
    faults = ((sum_after, "index < place", "index <= place"), ("if new:", "if new and place < 99:"))

    def requires(v):
        most = size(v.statistics.root) + v.new
        yield sound(v.statistics.root) and 1 <= v.place <= most and 1 <= v.index <= most
        yield v.bound >= 1

    def changes(v):
        yield v.statistics, "root"
        yield new(list), "items", "length"

    def at_return(v):
        tree = v.statistics.root
        yield sums_move(tree, v.old.statistics.root, v.place, v.new, ...)
        yield from (sum_is_total(tree), unfold(sum_to, tree, v.index))
        yield sound_is_shallow(tree, size(tree))

    def ensures(v):
        yield all(
            answers_as_list(sums, v.place, v.new, v.bound, v.index, v.result)
            for sums in Sums
            if summed(v.old.statistics.root, sums) and trigger(summed(v.old.statistics.root, sums))
        )
