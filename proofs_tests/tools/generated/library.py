"""What a generated program may call on. CPython runs these as they are; the kernel reads them."""

from typing import Generic, TypeVar

T = TypeVar("T")


class Cell:
    def __init__(self, label: int) -> None:
        self.label, self.count = label, 0

    def bump(self, step: int) -> int:
        self.count += step
        return self.count

    @property
    def total(self) -> int:
        return self.label + self.count


class Shelf:
    """Its fields have the names of a list's."""

    def __init__(self, length: int, items: list[int]) -> None:
        self.length, self.items = length, items


class Box(Generic[T]):
    def __init__(self, value: T) -> None:
        self.value = value


class Caller:
    def __init__(self, step) -> None:
        self.step = step


def push(xs: list[int], item: int) -> int:
    xs.append(item)
    return len(xs)


def apply(function, *args):
    return function(*args)


def negated(number: int) -> int:
    return -number


def size(items: list[int]) -> int:
    return len(items)


def same(number: int):
    return number == number
