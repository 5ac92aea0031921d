"""Real objects as a clause sees them: numbered as they turn up, and frozen at a moment."""

from lesort._native import vec
from proofs_tests.tools.kernel.kinds import LAYOUTS, OneOf

_SEQUENCES = list, vec, tuple, range
_LONGEST_OFFERED = 16


class _Nothing(int):
    """None, and whatever is out of range. A proof holds for any value there, so 0 will do."""

    def __getitem__(self, index):
        return self


NOTHING = _Nothing()


class CountedKey:
    """A key that offers only `<`, and counts each use."""

    def __init__(self, rank, world):
        self.rank, self._world = rank, world

    def __lt__(self, other):
        self._world.compared += 1
        return self.rank < other.rank


def is_sequence(thing):
    return type(thing) in _SEQUENCES


def _fields(thing):
    return LAYOUTS.get(type(thing), ({}, ()))


class World:
    """All that one run has shown so far. `integers` and `tuples` are what a quantifier tries."""

    def __init__(self):
        self.compared, self.mutable, self.numbers = 0, [], {}
        self.integers, self.tuples, self._met = set(range(-1, 4)), {}, {}

    def keys(self, ranks):
        self.meet(tuple(ranks))
        return [CountedKey(rank, self) for rank in ranks]

    def meet(self, thing):
        if isinstance(thing, int) or id(thing) in self._met:
            return
        self._met[id(thing)] = thing  # Kept, so that nothing else takes its id.
        if type(thing) in (list, vec) or (not is_sequence(thing) and _fields(thing)[1]):
            self.mutable.append(thing)
            self.numbers[id(thing)] = len(self.mutable)
        if type(thing) is tuple:
            integers = [part for part in thing if type(part) is int]
            self.integers.update(integers)
            if len(integers) == len(thing) <= _LONGEST_OFFERED:
                self.integers.update(range(len(thing) + 2))
                self.tuples.setdefault(thing, thing)
        fields = (getattr(thing, name, None) for name in _fields(thing)[0])
        for part in thing if is_sequence(thing) else (*fields, getattr(thing, "__self__", None)):
            self.meet(part)

    def freeze(self, variables):
        """The mutable part of every object that is known, once these variables are."""
        for value in variables.values():
            self.meet(value)
        heap = {}
        for thing in self.mutable:  # It grows as new objects turn up.
            if is_sequence(thing):
                parts = heap[id(thing)] = tuple(thing)
            else:
                heap[id(thing)] = {name: getattr(thing, name, None) for name in _fields(thing)[1]}
                parts = heap[id(thing)].values()
            for part in parts if set(map(type, parts)) - {int, bool} else ():
                self.meet(part)
        return heap


def see(value, heap, kind=None):
    if isinstance(kind, OneOf):
        function = getattr(value, "__func__", value)
        receiver = see(value.__self__, heap) if function is not value else NOTHING
        return kind.index(function) if function in kind else -1, receiver
    if isinstance(value, CountedKey):
        return value.rank
    return NOTHING if value is None else value if isinstance(value, int) else Seen(value, heap)


class Seen:
    """An object or a sequence, with its mutable part as it was when `heap` was frozen."""

    def __init__(self, thing, heap):
        self.thing, self.heap = thing, heap

    def items(self):
        return self.heap.get(id(self.thing), self.thing) if is_sequence(self.thing) else ()

    def field(self, name):
        types, mutable = _fields(self.thing)
        if name in mutable:
            return see(self.heap.get(id(self.thing), {}).get(name), self.heap)
        return see(getattr(self.thing, name, None), self.heap, types.get(name))

    def __len__(self):
        return len(self.items())

    def __getitem__(self, index):
        items = self.items()
        return see(items[index], self.heap) if -len(items) <= index < len(items) else NOTHING

    def __iter__(self):
        return (see(item, self.heap) for item in self.items())
