"""The last step of check="all": is the result sorted, and if not, whose fault is it?"""

from collections.abc import Iterable, Sequence
from itertools import pairwise

from lesort._errors import InconsistentOrder, require
from lesort.referee.answers import Answers
from lesort.referee.certificate import certify_classes
from lesort.referee.classes import Classes
from lesort.referee.comparer import Comparer
from lesort_spec import stable_order
from lesort_spec.stable_order import Answer

_Graph = list[list[int]]


def check_order(classes: Classes, comparer: Comparer, answers: Answers) -> None:
    """Certify the classes, then ask about their order afresh, which a fickle comparison fails."""
    permutation = certify_classes(answers, classes, reverse=False, apart=True)
    members = classes.split(list(range(comparer.size)))
    for earlier, later in pairwise(permutation):
        comparer.less_afresh(later, earlier)
    for lower, upper in pairwise(members):
        comparer.less_afresh(lower[-1], upper[0])
    for tied in members:
        if len(tied) > 1:
            comparer.less_afresh(tied[0], tied[-1])
    comparer.book("check")
    require(stable_order.agrees_with_answers, list(classes.values()), answers)


def contradiction(items: Sequence[object], answers: Iterable[Answer]) -> InconsistentOrder | None:
    """A cycle a < b <= ... <= a among the answers. Without one, some order fits them all."""
    answers = list(answers)
    upward: _Graph = [[] for _ in items]
    downward: _Graph = [[] for _ in items]
    for a, b, less in answers:
        low, high = (a, b) if less else (b, a)
        upward[low].append(high)
        downward[high].append(low)
    component = _components(upward, downward)
    strict = [(a, b) for a, b, less in answers if less and component[a] == component[b]]
    if not strict:
        return None
    low, high = strict[0]
    toward_low = _reach(downward, low, {})
    cycle = [low]
    while high != low:
        cycle.append(high)
        high = toward_low[high]
    known = set(strict)
    relations = ["<" if link in known else "<=" for link in pairwise([*cycle, low])]
    return InconsistentOrder([items[position] for position in cycle], relations)


def _components(upward: _Graph, downward: _Graph) -> dict[int, int]:
    """Kosaraju's strongly connected components, each named by one of its members."""
    component: dict[int, int] = {}
    for start in reversed(_finishing_order(upward)):
        if start not in component:
            component.update(dict.fromkeys(_reach(downward, start, component), start))
    return component


def _finishing_order(graph: _Graph) -> list[int]:
    finished: list[int] = []
    seen: set[int] = set()
    everything: Iterable[int] = range(len(graph))
    stack = [(-1, iter(everything))]
    while stack:
        unseen = next((node for node in stack[-1][1] if node not in seen), None)
        if unseen is None:
            finished.append(stack.pop()[0])
        else:
            seen.add(unseen)
            stack.append((unseen, iter(graph[unseen])))
    return finished[:-1]


def _reach(graph: _Graph, start: int, barred: dict[int, int]) -> dict[int, int]:
    """Breadth first from `start`: each node reached, with the node it was reached from."""
    source = {start: start}
    queue = [start]
    for node in queue:
        for neighbour in graph[node]:
            if neighbour not in source and neighbour not in barred:
                source[neighbour] = node
                queue.append(neighbour)
    return source
