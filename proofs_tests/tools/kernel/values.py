"""Python's values as Z3 terms. An object is a number, None is 0, and a field is an array."""

import operator
from types import MethodType, NoneType
from typing import Any, TypeVar

import z3

from lesort._native import vec
from proofs_tests.tools.kernel import kinds
from proofs_tests.tools.kernel.kinds import LAYOUTS, SEQUENCES, OneOf, class_of, optional, parts_of
from proofs_tests.tools.kernel.paths import Refused, path

INT = z3.IntSort()
ROW = z3.ArraySort(INT, INT)


class Term:
    """An integer, a truth value or, in a formula, a real number."""

    def __init__(self, held):
        self.term = held

    def __bool__(self):
        return path.branch(truth(self))


def type_of(value):
    if isinstance(value, Term):
        return bool if z3.is_bool(value.term) else float if z3.is_real(value.term) else int
    if type(value) is tuple:
        return tuple[tuple(map(type_of, value))]
    return value.kind if isinstance(value, Ref) else type(value)


def term(value):
    if isinstance(value, Term | Ref) and value.term is not None:
        return value.term
    if type(value) not in (int, bool, float, NoneType):
        raise Refused(f"no model of this {type(value).__name__}")
    return {bool: z3.BoolVal, float: z3.RealVal}.get(type(value), z3.IntVal)(value or 0)


def number(value, real=False):
    if type_of(value) not in ((int, bool, float) if real else (int, bool)):
        raise Refused(f"{type_of(value)} is not an integer")
    return z3.If(held, 1, 0) if z3.is_bool(held := term(value)) else held


def truth(value):
    return term(value) if type_of(value) is bool else number(value) != 0


def arithmetic(name, a, b):
    operation, divides = getattr(operator, name), name in ("floordiv", "mod")
    x, y = (number(each, real=path.in_formula and not divides) for each in (a, b))
    if name == "truediv":
        if not path.in_formula:
            raise Refused("no rule for `/` in code, which has no floats")
        return Term(z3.RealVal(1) * x / y)
    if divides and not path.in_formula:
        path.prove("a positive divisor", y > 0)
    elif divides and not (type(b) is int and b > 0):
        unknown = z3.Function(f"unknown_{name}", INT, INT, INT)
        return Term(z3.If(y > 0, path.executor.operate(operation, x, y), unknown(x, y)))
    result = path.executor.operate(operation, x, y)
    if name in ("add", "sub", "mul") and not path.in_formula and path.proof.narrow is not None:
        fits = z3.And(result >= -(2**63), result < 2**63)
        path.prove("a result of 64 bits", z3.Implies(path.proof.narrow, fits))
    return operation(a, b) if {type(a), type(b)} <= {int, bool} else Term(result)


def view(held, kind, heap=None):
    """The term as a value of this type. Without a heap, it is one that the running code holds."""
    cls, in_code = class_of(kind), heap is None
    if kind in (int, bool) or (kind in (float, kinds.Key) and not in_code):
        return Term(held != 0 if kind is bool and not z3.is_bool(held) else held)
    if not (cls in LAYOUTS or isinstance(kind, TypeVar | OneOf) or (kind is Any and not in_code)):
        raise Refused(f"no layout for {kind}")
    if cls in LAYOUTS and cls not in (list, tuple) and cls.__subclasses__():
        raise Refused(f"{cls.__name__} has a subclass, {cls.__subclasses__()[0].__name__}")
    if in_code and cls in LAYOUTS:
        path.facts.append(held >= (0 if optional(kind) else 1))
        if LAYOUTS[cls][1]:
            path.facts.append(held < path.heap["allocated"])
        if cls in SEQUENCES and (kinds.is_fixed(kind) or kinds.item_of(kind)):
            path.facts.append(field(None, cls, "length")(held) >= 0)
    return Ref(held, kind, heap)


def store(value, kind):
    """The number that stands for a value, which must be of exactly this type."""
    if isinstance(kind, OneOf) and isinstance(value, MethodType) and value.__func__ in kind:
        parts = int, kinds.substitute(kinds.owner_of(value.__func__), {})
        return store((kind.index(value.__func__), value.__self__), tuple[parts])
    if isinstance(kind, OneOf) and value in kind and kinds.owner_of(value) is None:
        return store((kind.index(value), 0), tuple[int, int])
    if type(value) is tuple and class_of(kind) is tuple:
        parts = parts_of(kind) if kinds.is_fixed(kind) else parts_of(kind)[:1] * len(value)
        if len(parts) == len(value):
            return sequence(kind, len(value), list(map(store, value, parts))).term
    if kind in (int, bool) and type_of(value) is kind:
        return number(value)
    fits = isinstance(value, Ref) and kinds.bare(value.kind) == kinds.bare(kind)
    fits = fits and value.term.get_id() not in path.building
    if not (fits or (value is None and class_of(kind) in LAYOUTS)):
        raise Refused(f"a value of type {type_of(value)} cannot be handed on as {kind}")
    if not optional(kind) and (value is None or optional(value.kind)):
        path.prove("not None", term(value) != 0)
    return term(value)


def typed(value, kind, seen_as=None):
    """The value as a term of this type, so that a clause reads it as it would an unknown one."""
    held = store(value, kind)
    return Term(truth(value)) if (seen_as or kind) is bool else view(held, seen_as or kind)


def field(heap, cls, name):
    key, sort = f"{cls.__name__}.{name}", ROW if name == "items" and cls in SEQUENCES else INT
    if name not in LAYOUTS[cls][1]:
        return z3.Function(f"{cls.__module__}.{key}", INT, sort)
    if heap is not None and (cls, name) not in heap and "allocated" not in heap:
        raise Refused(f"reads {key}, which can change, with no one state to read it in")
    array = (path.heap if heap is None else heap).get((cls, name))
    return (z3.Array(f"{cls.__module__}.{key}", INT, sort) if array is None else array).__getitem__


def write(ref, name, held):
    cls, unwritten = class_of(ref.kind), path.building.get(ref.term.get_id(), set())
    if name in LAYOUTS[cls][1]:
        array = field(None, cls, name).__self__
        path.heap[cls, name] = path.fresh(name, array.sort())
        path.facts.append(path.heap[cls, name] == z3.Store(array, ref.term, held))
    elif name in unwritten or cls in SEQUENCES:
        path.facts.append(field(None, cls, name)(ref.term) == held)
    else:
        raise Refused(f"writes {cls.__name__}.{name}, which is not mutable")
    unwritten.discard(name)


def allocate(kind):
    held = path.fresh("new")
    if LAYOUTS[class_of(kind)][1]:
        path.facts.append(held == path.heap["allocated"])
        path.heap["allocated"] = held + 1
    path.facts.append(held >= 1)
    return Ref(held, kind, None)


def row_of(item, *older):
    """A row with `item(i)` at each index from 0. Below 0 it is unknown, so it may be Python's."""
    row, index = path.fresh("row", ROW), z3.Int("i")
    each = z3.Implies(index >= 0, row[index] == item(index))
    path.facts.append(z3.ForAll(index, each, patterns=[one[index] for one in (row, *older)]))
    return row


def updated(row, place, item):
    new = row_of(lambda index: z3.If(index == place, item, row[index]), row)
    path.facts.append(new[place] == item)
    return new


def sequence(kind, length, row):
    """A new list or tuple, from its row or a list of its terms."""
    if type(row) is list:
        items, row = row, path.fresh("row", ROW)
        path.facts += [row[place] == item for place, item in enumerate(items)]
    write(ref := allocate(kind), "items", row)
    write(ref, "length", number(length))
    return ref


class Ref:
    """An object, a list or a tuple, in the running heap or in a copy that a formula reads."""

    def __init__(self, held, kind, heap):
        self.term, self.kind, self.heap = held, kind, heap

    def present(self):
        if self.heap is None and optional(self.kind):
            path.prove("not None", self.term != 0)
        return self

    def field_type(self, name):
        cls = class_of(self.kind)
        slot = getattr(getattr(cls, name, None), "__name__", name)  # It might have a second name.
        if name not in LAYOUTS.get(cls, [()])[0] or slot != name:
            raise Refused(f"no model of .{name} in {self.kind}")
        bound = zip(getattr(cls, "__parameters__", ()), parts_of(self.kind), strict=False)
        return kinds.substitute(LAYOUTS[cls][0][name], dict(bound))

    def read(self, name):
        if class_of(self.kind) not in SEQUENCES:
            raise Refused(f"{self.kind} is not a list or a tuple")
        return field(self.heap, class_of(self.kind), name)(self.present().term)

    def length(self):
        length = self.read("length")
        if kinds.is_fixed(self.kind):
            return Term(z3.IntVal(len(parts_of(self.kind))))
        if self.heap is None:
            path.facts.append(length >= 0)
        return Term(length)

    def place(self, index):
        """A computed index must not be negative, though Python would count it from the end."""
        length = self.length().term
        place = length + index if type(index) is int and index < 0 else number(index)
        if self.heap is None:
            path.prove("an index in range", z3.And(place >= 0, place < length))
        return z3.simplify(place), parts_of(self.kind)[index if kinds.is_fixed(self.kind) else 0]

    def __getitem__(self, index):
        """An item or, since code has no strings of its own, the field of this name."""
        if type(index) is not str:
            place, kind = self.place(index)
            return view(self.read("items")[place], kind, self.heap)
        kind, cls = self.field_type(index), class_of(self.kind)
        if self.heap is None and index in path.building.get(self.term.get_id(), ()):
            raise Refused(f"reads .{index} before it is written")
        return view(field(self.heap, cls, index)(self.present().term), kind, self.heap)

    def __setitem__(self, index, value):
        if type(index) is str:
            write(self.present(), index, store(value, self.field_type(index)))
        elif class_of(self.kind) in (list, vec):
            place, kind = self.place(index)
            write(self, "items", updated(self.read("items"), place, store(value, kind)))
        else:
            raise Refused("assigns to an item of something that is not a list")

    def __iter__(self):
        if not kinds.is_fixed(self.kind):
            raise Refused("unpacks a sequence of unknown length")
        return (self[index] for index in range(self.length().term.as_long()))

    __bool__ = Term.__bool__  # Which refuses it.

    def append(self, value):
        item, length = store(value, kinds.item_of(self.kind)), self.length().term
        write(self, "items", updated(self.read("items"), length, item))
        write(self, "length", length + 1)
