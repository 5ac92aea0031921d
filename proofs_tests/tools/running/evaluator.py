"""A formula's value on real data. Of the kernel, it shares only the grammar."""

import math
import operator
from collections import namedtuple
from functools import cache
from types import ModuleType

from proofs_tests.tools.gate import reach
from proofs_tests.tools.kernel import cast, given, trigger, unfold
from proofs_tests.tools.kernel.contracts import Contract
from proofs_tests.tools.kernel.kinds import class_of
from proofs_tests.tools.kernel.semantics import STAND_INS
from proofs_tests.tools.kernel.source import rewritten, source_of
from proofs_tests.tools.kernel.statements import Definition, Unread
from proofs_tests.tools.running.world import NOTHING, Seen, see

State = namedtuple("State", "seen heap")
Premise = namedtuple("Premise", "holds")
Instance = namedtuple("Instance", "lemma args")
_TOLERANCE = 1e-9  # A formula's reals are floats here.
_COMPARISONS = "eq", "ne", "lt", "le", "gt", "ge"


@cache
def _code(function):
    return rewritten(source_of(function), function.__code__.co_firstlineno, True)[0]


def identity(value):
    """What a definition's value may depend on."""
    if type(value) is not Seen:
        return value
    return tuple(value.items()) if isinstance(value.thing, list) else _address(value)


def _address(value):
    if isinstance(value, Seen):
        return Seen, id(value.thing)
    return None if value is NOTHING else value


class Evaluator:
    """The rewritten source calls these methods where a proof would call the kernel's."""

    def __init__(self, world):
        self.world, self._values, self._functions, self._open = world, {}, {}, {}
        self.uses = []  # Each definition that has been worked out, with its arguments.
        self._built_in = {each: each for each in (range, min, max, abs)} | {
            len: lambda items: 0 if items is NOTHING else len(items),
            math.log2: lambda number: math.log2(number) if number > 0 else 0.0,
            given: lambda *premises: Premise(all(premises)),
            trigger: lambda *terms: True,
            unfold: lambda *use: True,
            cast: self._cast,
        }

    def run(self, function, *args):
        if function not in self._functions:
            reach(function.__name__)
            scope = function.__globals__ | {"__k": self}
            exec(_code(function), scope)
            self._functions[function] = scope["__function"]
        return self._functions[function](*args)

    def call(self, function, *args):
        if function not in STAND_INS:
            model = self._built_in.get(function)
            return model(*args) if model else self.run(function, *args)
        stated = STAND_INS[function]
        args = [NOTHING if arg is None else arg for arg in args]
        if isinstance(stated, Contract):
            return self.call(stated.script["equals"], *stated.bound(args).values())
        if isinstance(stated, Unread):
            things = (arg.thing if isinstance(arg, Seen) else arg for arg in args)
            return see(stated.function(*things), {})
        return self._define(stated, args) if type(stated) is Definition else Instance(stated, args)

    def measure(self, stated, args):
        if isinstance(stated.decreases, str):
            return args[list(stated.signature.parameters).index(stated.decreases)]
        return self.run(stated.decreases, *args) if stated.decreases else 0

    def _define(self, definition, args):
        key = definition, *map(identity, args)
        if key not in self._values:
            measure, outer = self.measure(definition, args), self._open.get(definition)
            if outer is not None and not 0 <= measure < outer:
                return NOTHING  # The definition is proved not to depend on such a use.
            self._open[definition] = measure
            try:
                value = self.run(definition.function, *args)
            finally:
                self._open[definition] = outer
            self._values[key] = NOTHING if value is None else value
            self.uses.append((definition, args))
        return self._values[key]

    def _cast(self, value, kind, state=None):
        if kind is int:
            return self.world.numbers[id(value.thing)] if isinstance(value, Seen) else value
        if type(value) is int and value != 0:
            if state is None or not 0 < value <= len(self.world.mutable):
                raise TypeError(f"{value} is no {kind}")
            value = Seen(self.world.mutable[value - 1], {})
        if isinstance(value, Seen):
            return value if state is None else Seen(value.thing, state.heap)
        return value or NOTHING

    def start(self):
        pass

    def get(self, owner, name):
        if isinstance(owner, Seen):
            return owner.field(name)
        if isinstance(owner, State):
            return owner.seen[name]
        return getattr(owner, name) if isinstance(owner, ModuleType) else NOTHING

    def operate(self, name, a, b):
        if name in ("is_", "is_not"):
            return (_address(a) == _address(b)) == (name == "is_")
        if isinstance(a, Seen) or isinstance(b, Seen):
            raise TypeError(f"{name} of an object")
        if name in _COMPARISONS and float in (type(a), type(b)) and abs(a - b) < _TOLERANCE:
            a = b
        if name in ("floordiv", "mod", "truediv") and b == 0:
            return NOTHING
        return getattr(operator, name)(a, b)

    def connect(self, both, first, second):
        return second() if bool(first) == both else first

    def negate(self, value):
        return not value

    def choose(self, test, yes, no):
        chosen = yes() if test else no()
        return NOTHING if chosen is None else chosen

    def bind(self, over):
        if over is int:
            return sorted(self.world.integers)
        if not isinstance(over, Seen | range) and class_of(over) is tuple:
            return [Seen(each, {}) for each in self.world.tuples]
        return () if over is NOTHING else over

    def guard(self, test):
        return test

    def quantify(self, which, bodies):
        return which(bodies())
