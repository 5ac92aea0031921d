"""What the rewritten source calls: attributes, operators, calls and built-in functions."""

import inspect
import math
import operator
import sys
from collections.abc import Hashable
from functools import partial
from types import BuiltinFunctionType, FunctionType, MethodType, ModuleType, SimpleNamespace
from typing import Any, TypeVar, get_args

import z3

from lesort._native import vec
from proofs_tests.tools.kernel import formulas, kinds, values
from proofs_tests.tools.kernel.formulas import Span, choose, negate
from proofs_tests.tools.kernel.kinds import LAYOUTS, Key, OneOf, class_of, item_of
from proofs_tests.tools.kernel.paths import Refused, path
from proofs_tests.tools.kernel.source import is_literal, rewritten, source_of
from proofs_tests.tools.kernel.values import Ref, Term, arithmetic, number, store, type_of, view

# The rewritten source calls these too.
bind, connect, guard, quantify = formulas.bind, formulas.connect, formulas.guard, formulas.quantify
span, typed = formulas.span, values.typed
STAND_INS = {}  # For a formula: the statement that a function stands for, or a statement itself.
_CONSTANTS = int, bool, type, TypeVar, ModuleType, FunctionType, BuiltinFunctionType


def constant(value, name, file):
    """What code may read outside its arguments: nothing that it, or anything else, can change."""
    plain = type(value) in _CONSTANTS or value is Any or get_args(value)
    if not (plain or (isinstance(value, Hashable) and STAND_INS.get(value) is value)):
        raise Refused(f"reads {name}, which is module state")
    if (isinstance(value, int) or not path.in_formula) and not is_literal(file, name):
        raise Refused(f"reads {name}, which is not bound once to a literal")
    return value


def run(function, *args):
    """Call the rewritten function, as code or as a formula."""
    if not isinstance(function, FunctionType) or function.__closure__:
        raise Refused(f"no model of {function!r}")
    real, known = function.__code__, function.__globals__
    code, names, _ = rewritten(source_of(function), real.co_firstlineno, path.in_formula)
    names = names.intersection(known).difference(real.co_varnames)
    scope = {name: constant(known[name], name, real.co_filename) for name in names}
    exec(code, scope := scope | {"__k": sys.modules[__name__], "__of__": function})
    return scope["__function"](*args)


def start():
    if not path.in_formula and path.frame is None:
        path.frame = sys._getframe(1)  # That of the function being proved, for its locals.


def enter(loop, names):
    if sys._getframe(1) is not path.frame or path.building:
        raise Refused(f"{sys._getframe(1).f_globals['__of__'].__name__} loops without a contract")
    return path.proof.enter(loop, names)


def fail(maker):
    plain = type(maker) is type and issubclass(maker, Exception)
    plain = plain and not any(map(inspect.isfunction, (maker.__new__, maker.__init__)))
    if not (plain or hasattr(STAND_INS.get(maker), "changes_nothing")):
        raise Refused(f"raises what {maker!r} makes, which may run any code")
    path.proof.fail()


def get(owner, name):
    if isinstance(owner, SimpleNamespace) and name in owner.seen:
        return owner.seen[name]
    if isinstance(owner, ModuleType):
        return constant(getattr(owner, name), name, getattr(owner, "__file__", ""))
    if not isinstance(owner, Ref):
        raise Refused(f"no model of .{name} in this {type(owner).__name__}")
    cls = class_of(owner.kind)
    member = None if path.in_formula else inspect.getattr_static(cls, name, None)
    if member is list.append or isinstance(member, FunctionType):
        return MethodType(Ref.append if cls is list else member, owner.present())
    return call(member.fget, owner.present()) if type(member) is property else owner[name]


def data(owner):
    if not isinstance(owner, Ref | tuple):
        raise Refused(f"indexes or writes to {owner!r}, which is not the function's data")
    return owner


def operate(name, a, b):
    if name in ("is_", "is_not"):
        return _identical(a, b) if name == "is_" else negate(_identical(a, b))
    if name == "lt" and type_of(a) is type_of(b) is Key:
        path.heap["compared"] += 1
        return Term(a.term < b.term)
    return arithmetic(name, a, b)


def _identical(a, b):
    if b is None and (a is None or type(a) in (Term, int, bool, tuple)):
        return a is None
    objects = all(each is None or isinstance(each, Ref) for each in (a, b))
    if not (objects and (path.in_formula or (b is None and class_of(a.kind) in LAYOUTS))):
        raise Refused("`is` asks whether an object is None or, in a formula, another object")
    return Term(values.term(a) == values.term(b))


def call(function, *args):
    if isinstance(function, MethodType):
        return call(function.__func__, function.__self__, *args)
    if path.in_formula:
        model = STAND_INS[function].apply if function in STAND_INS else _IN_FORMULAS.get(function)
        return model(*args) if model else run(function, *args)
    if isinstance(function, Ref) and isinstance(function.kind, OneOf):
        place, receiver = view(function.term, tuple[int, int])
        for index, candidate in enumerate(function.kind):
            if arithmetic("eq", place, index):
                owner = kinds.owner_of(candidate)
                return call(candidate, *([view(receiver.term, owner)] if owner else []), *args)
        path.prove("a known callable", z3.BoolVal(False))
    if model := _IN_CODE.get(function):
        return model(*args)
    if class_of(function) in LAYOUTS:
        return _construct(function, args)
    contract = path.proof.contract_of(function)
    return contract.stand_in(*args) if contract else run(function, *args)


def _construct(kind, args):
    cls, free = class_of(kind), getattr(kind, "__parameters__", ())
    made = view(values.allocate(cls).term, cls[free] if free and kind is cls else kind)
    unwritten = path.building[made.term.get_id()] = set(LAYOUTS[cls][0])
    if cls.__new__ is not object.__new__ or run(cls.__init__, made, *args) is not None or unwritten:
        raise Refused(f"{cls.__name__} is not made by an `__init__` that writes every field")
    del path.building[made.term.get_id()]
    return made


def annotation(text, *called):
    """The type, unless it is not of the class that the code calls."""
    kind = eval(text, sys._getframe(1).f_globals["__of__"].__globals__)
    return kind if called in ((), (class_of(kind),)) else called[0]


def empty_list(kind):
    return values.sequence(list[item_of(kind)], 0, [])


def repeated(item, times):
    held = store(item, item_of(kind := list[type_of(item)]))
    path.prove("a count that is not negative", number(times) >= 0)
    return values.sequence(kind, times, values.row_of(lambda _: held))


def copy(cls, items):
    if isinstance(items, Span) and cls is list:
        length = _extreme("gt", arithmetic("sub", items.stop(), items.start), 0)
        return values.sequence(list[int], length, values.row_of(lambda i: number(items.start) + i))
    item = item_of(type_of(items), f"make a {cls.__name__} of")
    kind = tuple[item, ...] if cls is tuple else cls[item]
    return values.sequence(kind, items.length(), items.read("items"))


def packed(cls, kind, items):
    if cls is not vec or item_of(type_of(items)) is not kind:
        raise Refused("a `vec` is made of integers, or of truth values, as its type says")
    return copy(vec, items)


def _range(first, second=None):
    low, high = (Term(number(end)) for end in ((0, first) if second is None else (first, second)))
    return Span(low, lambda: high, lambda index: index)


def _extreme(better, a, b):
    return choose(arithmetic(better, b, a), lambda: b, lambda: a)


def unfold(definition, *args):
    return STAND_INS[definition].unfold(*args)


_BUILT_IN = {range: _range, min: partial(_extreme, "lt"), max: partial(_extreme, "gt")}
_BUILT_IN[len] = lambda items: len(items) if type(items) is tuple else items.length()
_IN_CODE = _BUILT_IN | {
    Ref.append: Ref.append,
    tuple: partial(copy, tuple),
    list: partial(copy, list),
    bool: lambda value: Term(values.truth(value)),
    int: lambda value: Term(number(value)),
    operator.lt: partial(operate, "lt"),
}
_HELPERS = unfold, formulas.cast, formulas.given, formulas.trigger
_IN_FORMULAS = _BUILT_IN | {each: each for each in _HELPERS}
_IN_FORMULAS[abs] = lambda value: _extreme("gt", value, arithmetic("sub", 0, value))
_IN_FORMULAS[math.log2] = lambda x: Term(z3.Function("log2", values.INT, z3.RealSort())(number(x)))
