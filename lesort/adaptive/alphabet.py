"""The classes found so far, in order, in a scapegoat tree whose paths give each a place."""

from __future__ import annotations

from typing import Final, final

from lesort._native import i64, vec

# Places lie strictly between 0 and TOP. They are even, so place + 1 stands for "just above".
PLACE_BITS: Final = 61
TOP: Final = 1 << PLACE_BITS


@final
class Element:
    """A class of equal items."""

    def __init__(self, label: i64, first: i64) -> None:
        self.place: i64 = 0
        # `first` is certain. Two chains of items not yet certified lead away from it, one
        # never descending and one never ascending; `highest` and `lowest` are their ends.
        self.first = self.highest = self.lowest = first
        self.count: i64 = 1
        self.label = label
        self.listed = False  # Whether the block will certify its chains.
        self.gambled = False  # Whether the rising chain holds a gamble.
        self.rising = self.falling = i64(0)  # The chains' lengths.
        self.left: Element | None = None
        self.right: Element | None = None
        self.nodes: i64 = 1
        self.previous: Element = self
        self.next: Element = self


@final
class Alphabet:
    """Adding a class takes amortised O(log n) steps; comparing two takes O(1), by place."""

    def __init__(self) -> None:
        self.elements: Final[list[Element]] = []  # By label.
        self.root: Element | None = None
        self.bottom, self.top = Element(-1, -1), Element(-1, -1)
        self.bottom.place, self.top.place = -1, TOP
        self.bottom.next, self.top.previous = self.top, self.bottom

    def add_after(self, floor: Element, first: int) -> Element:
        """A new class just above `floor`, for the item at position `first`."""
        element = Element(len(self.elements), first)
        self.elements.append(element)
        element.previous, element.next = floor, floor.next
        floor.next.previous = element
        floor.next = element
        self.root = _insert(self.root, element, floor.place, 0, TOP)
        return element

    def absorb(self, labels: vec[i64], start: i64, end: i64, ascending: vec[i64]) -> None:
        """Count the items from `start` to `end`, whose new classes have the next labels."""
        elements = self.elements
        elements.extend([Element(label, -1) for label in range(len(elements), len(ascending))])
        for position in range(start, end):
            element = elements[labels[position]]
            if element.first < 0:
                element.first = element.highest = element.lowest = position
            else:
                element.count += 1
        self._relink([elements[label] for label in ascending])

    def keep_oldest(self, count: int) -> None:
        """Forget every class but the first `count` that were added."""
        kept = [element for element in self.ascending() if element.label < count]
        del self.elements[count:]
        self._relink(kept)

    def ascending(self) -> list[Element]:
        elements = []
        element = self.bottom.next
        while element is not self.top:
            elements.append(element)
            element = element.next
        return elements

    def rank(self, place: i64) -> i64:
        """How many classes lie below `place`."""
        element = self.root
        rank: i64 = 0
        while element is not None:
            if element.place < place:
                rank += _size(element.left) + 1
                element = element.right
            else:
                element = element.left
        return rank

    def select(self, rank: i64) -> Element:
        """The class with `rank` classes below it."""
        element = self.root
        while element is not None:
            below = _size(element.left)
            if rank == below:
                return element
            if rank < below:
                element = element.left
            else:
                element, rank = element.right, rank - below - 1
        raise IndexError("no class has this rank")

    def _relink(self, elements: list[Element]) -> None:
        previous = self.bottom
        for element in [*elements, self.top]:
            previous.next, element.previous = element, previous
            previous = element
        self.root = _balance(elements, 0, len(elements), 0, TOP)


def _size(element: Element | None) -> i64:
    return i64(0) if element is None else element.nodes


def _insert(node: Element | None, element: Element, floor: i64, low: i64, high: i64) -> Element:
    """The subtree over the places from `low` to `high`, with `element` just above place `floor`."""
    if node is None:
        element.place = (low + high) >> 1
        return element
    node.nodes += 1
    leftward = floor < node.place
    heavier = _size(node.left if leftward else node.right) + 1
    # Leaves split at worst 2 : 1, so the places last for 2**34 classes.
    if 3 * (heavier + 1) > 2 * (node.nodes + 1):
        return _rebuild(node, element, low, high)
    if leftward:
        node.left = _insert(node.left, element, floor, low, node.place)
    else:
        node.right = _insert(node.right, element, floor, node.place, high)
    return node


def _rebuild(node: Element, new: Element, low: i64, high: i64) -> Element:
    """Balance the subtree perfectly, with `new`, which is in the linked list already."""
    least = node
    while least.left is not None:
        least = least.left
    if least.previous is new:
        least = new
    elements = []
    for _ in range(node.nodes):
        elements.append(least)
        least = least.next
    _balance(elements, 0, len(elements), low, high)
    return elements[len(elements) >> 1]


def _balance(elements: list[Element], start: int, end: int, low: i64, high: i64) -> Element | None:
    if start == end:
        return None
    middle = (start + end) >> 1
    element = elements[middle]
    element.place, element.nodes = (low + high) >> 1, end - start
    element.left = _balance(elements, start, middle, low, element.place)
    element.right = _balance(elements, middle + 1, end, element.place, high)
    return element
