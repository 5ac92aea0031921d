"""Everything that the answers imply, so that nothing is asked twice and nothing contradicts.

Tied positions share a node. Each node has a height, and every edge leads to a greater one, so a
search for a path stays between its two ends.
"""

from collections.abc import Iterable, Iterator

_SPACING = 1 << 1024  # Room to halve a gap between heights many times before all are renumbered.
_UP, _DOWN = 1, -1

Pair = tuple[int, int]  # Two positions.
_Edges = list[dict[int, bool]]  # For each node, its neighbours, and whether they surely differ.


def pair_of(a: int, b: int) -> Pair:
    """The later position first, so that a question has one spelling."""
    return max(a, b), min(a, b)


class Facts:
    """Signs say where the first position stands against the second: -1 before, 0 tied, 1 after.

    The first `ranked` positions are in order, but which of them tie is unknown.
    """

    def __init__(self, size: int, ranked: int) -> None:
        self._parent = list(range(size))
        self._height = [position * _SPACING for position in range(size)]
        self._edges: dict[int, _Edges] = {way: [{} for _ in range(size)] for way in (_UP, _DOWN)}
        self._chain = list(range(size))  # Of two nodes with the same entry, one leads to the other.
        self._last_ranked = {position: position for position in range(ranked)}
        for position in range(1, ranked):
            self._link(position - 1, position, False)

    def node(self, position: int) -> int:
        """The same for all positions that are known to tie."""
        parent = self._parent
        while parent[position] != position:
            parent[position] = parent[parent[position]]
            position = parent[position]
        return position

    def members(self, size: int) -> dict[int, list[int]]:
        """The first `size` positions, by their nodes."""
        members: dict[int, list[int]] = {}
        for position in range(size):
            members.setdefault(self.node(position), []).append(position)
        return members

    def height(self, position: int) -> int:
        """Greater for a position that is known to come later. It changes as facts arrive."""
        return self._height[self.node(position)]

    def sign(self, a: int, b: int) -> int | None:
        """The answer, if it is implied. Where only a tie is in doubt, input order may settle it."""
        low, high, sign = self._by_height(a, b)
        if low == high:
            return 0
        if not self._leads(low, high):
            return None
        return sign if (a < b) == (sign < 0) or self._differ(low, high) else None

    def add(self, a: int, b: int, sign: int) -> bool:
        """Take an answer, unless it contradicts the earlier ones. Return whether it was taken."""
        low, high, expected = self._by_height(a, b)
        if low == high:
            return sign == 0
        if self._leads(low, high):
            if sign != expected and (sign != 0 or self._differ(low, high)):
                return False
            if sign == 0:
                self._merge_ranked(low, high)
                return True
        elif sign != expected or self._height[low] == self._height[high]:
            low, high = (low, high) if sign != expected else (high, low)
            self._lift(low, high, sign == 0)
            low, high = high, low
        if sign == 0:
            self._merge(low, high)
        else:
            self._link(low, high, True)
        return True

    def note_chains(self) -> None:
        """Cover the nodes with paths, so that no search need walk along one. It only saves time."""
        ends: set[int] = set()
        self._chain = list(range(len(self._chain)))
        for node in self.ascending():
            if free := ends.intersection(self.neighbours(node, False)):
                ends.remove(previous := max(free, key=self._height.__getitem__))
                self._chain[node] = self._chain[previous]
            ends.add(node)

    def ascending(self) -> list[int]:
        """The nodes, in an order that fits every fact."""
        nodes = (node for node, parent in enumerate(self._parent) if node == parent)
        return sorted(nodes, key=self._height.__getitem__)

    def neighbours(self, node: int, upward: bool) -> Iterable[int]:
        return map(self.node, self._edges[_UP if upward else _DOWN][node])

    def beyond(self, position: int, upward: bool) -> list[int]:
        """Positions that an answer has put strictly after this one, or else before."""
        edges = self._edges[_UP if upward else _DOWN][self.node(position)]
        return [other for other, strict in edges.items() if strict]

    def _by_height(self, a: int, b: int) -> tuple[int, int, int]:
        """The lower node, the higher, and the sign that would agree with that."""
        a, b = self.node(a), self.node(b)
        return (a, b, -1) if self._height[a] <= self._height[b] else (b, a, 1)

    def _link(self, low: int, high: int, strict: bool) -> None:
        self._edges[_UP][low][high] = self._edges[_DOWN][high][low] = strict

    def _leads(self, low: int, high: int) -> bool:
        if high in self._edges[_UP][low]:
            return True
        if self._explore(low, high) is not None:
            return False
        if not self._both_ranked(low, high):
            self._link(low, high, True)  # A short cut for later searches.
        return True

    def _both_ranked(self, low: int, high: int) -> bool:
        return low in self._last_ranked and high in self._last_ranked

    def _explore(self, low: int, high: int) -> tuple[int, set[int]] | None:
        """None if a path leads from `low` to `high`. Else one end's reach, toward the other.

        The two ends take turns, so the one with less to explore sets the cost.
        """
        above, below, chain = {low}, {high}, self._chain
        rising = self._walk(low, _UP, self._height[high], above)
        falling = self._walk(high, _DOWN, self._height[low], below)
        while True:
            if (met := next(rising, None)) is None:
                return _UP, above
            if met in below or (met in above and chain[met] == chain[high]):
                return None
            if (met := next(falling, None)) is None:
                return _DOWN, below
            if met in above or (met in below and chain[met] == chain[low]):
                return None

    def _walk(self, start: int, way: int, limit: int, seen: set[int]) -> Iterator[int]:
        """Depth first, as far as the height `limit`, pausing at every edge."""
        edges, height, parent = self._edges[way], self._height, self._parent
        stack = [iter(edges[start])]
        while stack:
            for position in stack[-1]:
                node = position if parent[position] == position else self.node(position)
                if node not in seen and (
                    height[node] <= limit if way == _UP else height[node] >= limit
                ):
                    seen.add(node)
                    stack.append(iter(edges[node]))
                    yield node
                    break
                yield node
            else:
                stack.pop()

    def _differ(self, low: int, high: int) -> bool:
        """Whether some path from `low` to `high` has a strict edge, given that there is a path."""
        if not self._both_ranked(low, high):
            return True
        while low != high:
            for position, strict in list(self._edges[_UP][low].items()):
                node = self.node(position)
                near = self._height[node] < self._height[high]
                if strict and (node == high or (near and self._explore(node, high) is None)):
                    return True
            low = self.node(self._last_ranked[low] + 1)
        return False

    def _lift(self, low: int, high: int, level: bool) -> None:
        """Make `low` higher than `high`, or level with it, moving whichever has less in tow."""
        reach = self._explore(low, high)
        assert reach is not None
        way, moved = reach
        height = self._height
        base = height[high if way == _UP else low]
        # Signed by `way`, the two directions are one.
        beyond = (self.node(each) for node in moved for each in self._edges[way][node])
        room = min((way * (height[n] - base) for n in beyond if n not in moved), default=_SPACING)
        step = room // (len(moved) + 1)
        if step == 0:
            self._renumber()
            self._lift(low, high, level)
            return
        for index, node in enumerate(sorted(moved, key=lambda node: way * height[node])):
            height[node] = base + way * step * (index if level else index + 1)

    def _renumber(self) -> None:
        """Spread the heights out. Level nodes stay level."""
        spread = {old: new * _SPACING for new, old in enumerate(sorted(set(self._height)))}
        self._height[:] = [spread[old] for old in self._height]

    def _merge_ranked(self, low: int, high: int) -> None:
        """Two ranked items tie, so all those between them do. Their other edges may be anywhere."""
        while self.node(low) != self.node(high):
            low = self.node(low)
            following = self.node(self._last_ranked[low] + 1)
            for way, node, other in ((_UP, low, following), (_DOWN, following, low)):
                edges = self._edges[way][node]
                for position in [each for each in edges if self.node(each) == other]:
                    del edges[position]
            self._lift(low, following, True)
            self._merge(low, following)

    def _merge(self, one: int, other: int) -> None:
        """Make two level nodes one."""
        if sum(len(edges[one]) - len(edges[other]) for edges in self._edges.values()) < 0:
            one, other = other, one
        self._parent[other] = one
        for edges in self._edges.values():
            kept = edges[one]
            for position, strict in edges[other].items():
                kept[position] = strict or kept.get(position, False)
            edges[other] = {}
        if other in self._last_ranked:
            last = self._last_ranked.pop(other)
            self._last_ranked[one] = max(last, self._last_ranked.get(one, last))
