"""The statistics structure: a balanced tree that answers as a plain list of weights would.

Each of its six operations follows one path, so it takes O(log t) steps among t keys.
"""

from typing import Any

from lesort._errors import require
from lesort.lemmas._bench import Numbers, running_sums, statistics_of, untraced
from lesort.paper import avl
from lesort.paper.statistics import Statistics
from lesort_spec import statistics as spec
from lesort_spec.statistics import Answers, answers_as_list


def queries(weights: Numbers, place: int, new: bool, bound: int, index: int) -> Answers:
    """Any 3 weights.

    pre: len(weights) <= 3 and all(weight >= 1 for weight in weights) and bound >= 1
    pre: 1 <= place <= len(weights) + new and 1 <= index <= len(weights) + new
    post: answers_as_list(running_sums(weights), place, new, bound, index, __return__)
    """
    return _update_and_ask(statistics_of(weights), place, new, bound, index)


def _update_and_ask(
    statistics: Statistics[Any], place: int, new: bool, bound: int, index: int
) -> Answers:
    """The proof for all sizes is of this function."""
    if new:
        statistics.insert(0, 0, place)
    else:
        statistics.increment(place)
    weight, height = statistics.triple(index)[1], avl.summary(statistics.root)[0]
    return statistics.search(bound), statistics.sum(index), weight, height


def height_after(places: Numbers) -> int:
    """Up to 5 insertions.

    pre: len(places) <= 5 and all(1 <= place <= 1 + at for at, place in enumerate(places))
    post: spec.is_shallow(__return__, len(places))
    """
    return untraced(_beside_a_list, *places)


def _beside_a_list(*places: int) -> int:
    statistics: Statistics[int] = Statistics()
    model = spec.ListModel()
    for each in (statistics, model):
        for key, place in enumerate(places):
            each.insert(key, -key, place)
        for place in places:
            each.increment(place)
            each.append(place, place)
    for index, node in zip(range(1, len(places) + 1), avl.in_order(statistics.root), strict=True):
        children = avl.summary(node.left), avl.summary(node.right)
        require(spec.node_is_sound, avl.summary(node), node.weight, *children)
        require(
            spec.agrees_with_list, model, index, statistics.triple(index), statistics.sum(index)
        )
    return avl.summary(statistics.root)[0]
