"""Types, as the kernel checks them. It takes none from an annotation inside a function."""

import inspect
from types import NoneType, UnionType
from typing import Any, TypeVar, Union, get_args, get_origin

from lesort._native import vec
from proofs_tests.tools.kernel.paths import Refused

Key = TypeVar("Key")  # Code can only ask `<` of two, which is counted. A formula sees its rank.
LAYOUTS = {list: ({}, ("items", "length")), tuple: ({}, ()), vec: ({}, ("items",))}
SEQUENCES = tuple(LAYOUTS)
_HOOKS = {"__getattr__", "__getattribute__", "__setattr__", "__del__"}


class OneOf(tuple):
    """The type of a callable that is one of these functions. It is held as (place, receiver)."""


def layout(cls, mutable=(), **fields):
    """Give the types of a class's fields. Only `__init__` may write one that is not mutable."""

    def is_plain(name):
        if not hasattr(cls, name):
            return cls.__dictoffset__ != 0
        named = name in getattr(cls, "_fields", ()) and issubclass(cls, tuple) and not mutable
        return named or inspect.ismemberdescriptor(getattr(cls, name))

    own = {name for each in cls.__mro__ if each not in (tuple, object) for name in vars(each)}
    if cls in LAYOUTS or own & _HOOKS or type(cls) is not type or not all(map(is_plain, fields)):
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


def item_of(kind):
    if class_of(kind) not in SEQUENCES or is_fixed(kind):
        raise Refused(f"{kind} is not a list, or a tuple of any length")
    return parts_of(kind)[0]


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
    if isinstance(kind, TypeVar):
        return bound.get(kind, kind)
    free = getattr(kind, "__parameters__", ()) if get_origin(kind) else ()
    return kind[tuple(bound.get(each, each) for each in free)] if free else kind


def agree(a, b):
    """For formulas: the same type, where Any or a variable stands for anything but a list."""
    if any(each is Any or isinstance(each, TypeVar) for each in (a, b)):
        return not {class_of(a), class_of(b)} & {list, vec, ...}
    alike = class_of(a) == class_of(b) and len(parts_of(a)) == len(parts_of(b))
    return alike and all(map(agree, parts_of(a), parts_of(b)))
