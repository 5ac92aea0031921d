"""A sound tree of t nodes is no taller than `max_height(t)`, which is at most 1.45 log(t + 2)."""

from math import log2

from lesort_spec import statistics
from lesort_spec.statistics import is_shallow
from proofs_tests.paper.logarithms.proof import (
    log_of_product,
    log_of_two,
    log_rises,
    logs_of_powers,
    raised,
)
from proofs_tests.paper.statistics.trees import Tree, height, size, sound
from proofs_tests.tools.kernel import contract, definition, given, lemma, unfold


@definition(decreases="tall")
def fewest(tall: int) -> int:
    return 0 if tall <= 0 else 1 if tall == 1 else fewest(tall - 1) + fewest(tall - 2) + 1


@lemma(fewest, decreases="b", fault=("b - a", "2 * (b - a)"))
def fewest_grows(a: int, b: int):
    yield given(0 <= a <= b)
    yield fewest_grows(a, b - 1)
    yield fewest_grows(0, b - 2)
    return fewest(b) - fewest(a) >= b - a and fewest(0) == 0


@definition(decreases="nodes")
def tallest(nodes: int) -> int:
    return 0 if nodes <= 0 else tallest(nodes - 1) + (fewest(tallest(nodes - 1) + 1) <= nodes)


@lemma(decreases="nodes", fault=("<= nodes <", "< nodes <"))
def tallest_is_last(nodes: int):
    yield given(nodes >= 0)
    tall = tallest(nodes)
    yield unfold(tallest, nodes)
    yield tallest_is_last(nodes - 1)
    yield fewest_grows(tall, tall + 1)
    return tall >= 0 and fewest(tall) <= nodes < fewest(tall + 1)


@lemma(fault=("tall <= tallest", "tall < tallest"))
def tallest_fits(nodes: int, tall: int):
    yield given(nodes >= 0, tall >= 0)
    yield tallest_is_last(nodes)
    yield fewest_grows(tall, tallest(nodes))
    yield fewest_grows(tallest(nodes) + 1, tall)
    return (tall <= tallest(nodes)) == (fewest(tall) <= nodes)


@contract(statistics.max_height)
class max_height:
    uses = (fewest,)
    equals = tallest
    faults = (("<= size", "<= size and height < 100"),)

    def invariant_1(v):
        yield v.height >= 0 and v.fewest == fewest(v.height) <= max(v.size, 0)
        yield v.fewest_taller == fewest(v.height + 1)

    def variant_1(v):
        return v.size - v.fewest

    def inside_1(v):
        yield fewest_grows(v.height, v.height + 1)
        yield from (unfold(tallest, v.size), fewest_grows(0, v.height))
        yield tallest_fits(v.size, v.height)
        yield tallest_fits(v.size, v.height + 1)


@lemma(sound, fewest, decreases=height, fault=("<= size", "< size"))
def has_fewest(tree: Tree):
    yield given(sound(tree))
    yield has_fewest(tree.left)
    yield has_fewest(tree.right)
    yield fewest_grows(height(tree) - 2, height(tree) - 1)
    return height(tree) >= 0 and fewest(height(tree)) <= size(tree)


@lemma(fault=(is_shallow, "<=", "<"))
def sound_is_shallow(tree: Tree, nodes: int):
    yield given(sound(tree), size(tree) <= nodes)
    yield has_fewest(tree)
    yield fewest_grows(0, height(tree))
    yield tallest_fits(nodes, height(tree))
    return is_shallow(height(tree), nodes)


@lemma(fewest, fault=("== 12", "== 13"))
def fewest_begins():
    yield from (unfold(fewest, 5), unfold(fewest, 4), unfold(fewest, 3))
    low = fewest(0) == 0 and fewest(1) == 1 and fewest(2) == 2
    return low and fewest(3) == 4 and fewest(4) == 7 and fewest(5) == 12


@lemma(decreases="tall", fault=("21 * now", "22 * now"))
def fewest_is_golden(tall: int):
    """From height 5 on, each level multiplies the fewest nodes, plus 1, by 21/13 to 13/8."""
    yield given(tall >= 5)
    yield fewest_is_golden(tall - 1)
    yield unfold(fewest, tall + 1)
    yield fewest_begins()
    now, taller = fewest(tall) + 1, fewest(tall + 1) + 1
    return now >= 13 and 21 * now <= 13 * taller and 8 * taller <= 13 * now


@lemma(fault=("1.45", "1.44"))
def golden_is_large():
    yield log_of_two()
    yield from logs_of_powers(21, 29)
    yield from logs_of_powers(13, 29)
    yield from logs_of_powers(2, 20)
    yield log_of_product(raised(2, 20), raised(13, 29))
    yield log_rises(raised(2, 20) * raised(13, 29), raised(21, 29))
    yield log_rises(raised(2, 7), 13 * 13)
    return 1.45 * (log2(21) - log2(13)) >= 1 and log2(13) >= 3.5


@lemma(decreases="tall", fault=("1.45", "1.35"))
def tall_needs_many(tall: int):
    yield given(tall >= 5)
    now, shorter = fewest(tall) + 1, fewest(tall - 1) + 1
    yield fewest_begins()
    yield golden_is_large()
    yield tall_needs_many(tall - 1)
    yield fewest_is_golden(tall - 1)
    yield log_of_product(21, shorter)
    yield log_of_product(13, now)
    yield log_rises(21 * shorter, 13 * now)
    return now >= 13 and tall <= 1.45 * log2(now)


@lemma(fault=("1.45", "1.35"))
def height_is_logarithmic(nodes: int):
    yield given(nodes >= 0)
    tall = statistics.max_height(nodes)
    yield tallest_is_last(nodes)
    yield tall_needs_many(tall)
    yield log_rises(fewest(tall) + 1, nodes + 2)
    yield fewest_begins()
    yield log_of_two()
    yield from logs_of_powers(2, 5)
    yield log_of_product(6, 6)
    yield log_rises(32, 36)
    yield log_rises(2, nodes + 2)
    yield log_rises(4, nodes + 2)
    yield log_rises(6, nodes + 2)
    yield log_rises(8, nodes + 2)
    return tall <= 1.45 * log2(nodes + 2)
