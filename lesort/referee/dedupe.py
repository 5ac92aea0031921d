"""dedupe=True: ties that the keys' own `hash` and `==` show, so that nobody need be asked."""

from typing import Any

from lesort.referee.answers import Answers
from lesort.referee.classes import Classes
from lesort.referee.packed import packed


def first_equals(keys: list[Any]) -> list[int]:
    """For each position, the first whose key is `==` to its own. An unhashable key has no twin."""
    first: dict[object, int] = {}
    found = []
    for position, key in enumerate(keys):
        try:
            hash(key)
        except TypeError:
            found.append(position)
        else:
            found.append(first.setdefault(key, position))
    return found


class Twins:
    """Only the first of each set of twins is sorted, and what is found then holds for all."""

    def __init__(self, keys: list[Any]) -> None:
        self._first_of = first_equals(keys)
        self.firsts = [at for at, first in enumerate(self._first_of) if at == first]

    def widen(self, classes: Classes) -> Classes:
        label_of = dict(zip(self.firsts, classes.labels, strict=True))
        labels = [label_of[first] for first in self._first_of]
        return Classes(packed(labels), classes.ascending, classes.exact)

    def widen_answers(self, answers: Answers) -> Answers:
        widened = Answers(len(self._first_of))
        for a, b, less in answers:
            widened.add_less(self.firsts[a], self.firsts[b], less)
        for position, first in enumerate(self._first_of):
            if position != first:
                widened.add_sign(first, position, 0)
        return widened
