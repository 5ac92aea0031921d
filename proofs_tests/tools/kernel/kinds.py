"""Types, as the kernel checks them. It takes none from an annotation inside a function."""

import inspect
from types import NoneType, UnionType
from typing import Any, Generic, TypeVar, Union, get_args, get_origin

from lesort._native import vec
from proofs_tests.tools.kernel.paths import Refused

Key = TypeVar("Key")  # Code can only ask `<` of two, which is counted. A formula sees its rank.
LAYOUTS = {list: ({}, ("items", "length")), tuple: ({}, ()), vec: ({}, ("items",))}
SEQUENCES = tuple(LAYOUTS)
# What each rule may be applied to: all that the shipped proofs need, as a test shows, and no more.
USED = {
    "hold": "list[int] list[bool] list[T] list[list] list[tuple] vec[int] vec[bool] "
    "tuple[int] tuple[Key] tuple[T] tuple[tuple]",
    "make a list of": "vec[int]",
    "make a tuple of": "list[int] list[T] vec[int]",
    "make a vec of": "list[int] list[bool]",
    "state a fact about": "list[int] vec[int] tuple[int]",
}
_HOOKS = {"__getattr__", "__getattribute__", "__setattr__", "__del__"}


class OneOf(tuple):
    """The type of a callable that is one of these functions. It is held as (place, receiver)."""


def layout(cls, mutable=(), **fields):
    """Give the types of a class's fields. Only `__init__` may write one that is not mutable."""

    def is_plain(name):
        if not hasattr(cls, name):
            return cls.__dictoffset__ != 0
        return inspect.ismemberdescriptor(getattr(cls, name))

    simple = type(cls) is type and cls.__bases__ in ((object,), (Generic,))
    if cls in LAYOUTS or vars(cls).keys() & _HOOKS or not (simple and all(map(is_plain, fields))):
        raise Refused(f"{cls.__name__} has a layout already, or fields that are not plain")
    LAYOUTS[cls] = fields, mutable


def optional(kind):
    return get_origin(kind) in (Union, UnionType) and get_args(kind)[1:] == (NoneType,)


def bare(kind):
    return get_args(kind)[0] if optional(kind) else kind


def class_of(kind):
    return get_origin(bare(kind)) or bare(kind)


def parts_of(kind):
    return get_args(bare(kind))


def is_fixed(kind):
    return class_of(kind) is tuple and ... not in parts_of(kind)


def item_of(kind, rule="hold"):
    if class_of(kind) not in SEQUENCES or is_fixed(kind):
        raise Refused(f"{kind} is not a list, or a tuple of any length")
    item = parts_of(kind)[0]
    name = "T" if isinstance(item, TypeVar) and item is not Key else class_of(item).__name__
    if (shape := f"{class_of(kind).__name__}[{name}]") not in USED[rule].split():
        raise Refused(f"no rule to {rule} a {shape}")
    return item


def owner_of(function):
    """The type of a method's `self`, or None."""
    cls = getattr(function, "__globals__", {}).get(function.__qualname__.rpartition(".")[0])
    return cls[cls.__parameters__] if getattr(cls, "__parameters__", ()) else cls


def match(pattern, kind, bound):
    """Guess what a generic function's type variables stand for. `store` checks the guess."""
    if isinstance(pattern, TypeVar) and pattern is not Key:
        bound.setdefault(pattern, kind)
    for inner in zip(parts_of(pattern), parts_of(kind), strict=False):
        match(*inner, bound)


def substitute(kind, bound):
    """A variable that nothing binds might be two types at once, so it is Any, which is refused."""
    if isinstance(kind, TypeVar):
        return bound.get(kind, Key if kind is Key else Any)
    free = getattr(kind, "__parameters__", ()) if get_origin(kind) else ()
    return kind[tuple(substitute(each, bound) for each in free)] if free else kind


def agree(a, b):
    """For formulas: the same type, where Any or a variable stands for anything but a list."""
    if any(each is Any or isinstance(each, TypeVar) for each in (a, b)):
        return not {class_of(a), class_of(b)} & {list, vec, ...}
    alike = class_of(a) == class_of(b) and len(parts_of(a)) == len(parts_of(b))
    return alike and all(map(agree, parts_of(a), parts_of(b)))
