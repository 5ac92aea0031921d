"""What only a formula can say: connectives, quantifiers, and the steps of a proof."""

import re
from typing import Any

import z3

from proofs_tests.tools.kernel.kinds import agree, bare, class_of
from proofs_tests.tools.kernel.paths import Refused, path
from proofs_tests.tools.kernel.values import INT, Ref, Term, number, term, truth, type_of, view

_NO_PATTERN = re.compile(r"\((ite|distinct|not|and|or) ")  # Z3 would refuse one with these.
quantifiers = []  # For each that is open: its variables, their bounds, and its patterns.


class Step:
    """A premise, or an instance of something proved. A script can yield it, and do no more."""

    def __init__(self, fact, is_premise=False):
        self.fact, self.is_premise = fact, is_premise  # `fact()` works it out.


class Span:
    """What a loop or a quantifier runs over: `at(index)`, from `start` up to `stop()`."""

    def __init__(self, start, stop, at):
        self.start, self.stop, self.at = start, stop, at

    def __bool__(self):
        raise Refused("tests a range")


def span(over):
    if not isinstance(over, Span | Ref):
        raise Refused(f"no model of a loop over {over!r}")
    return over if isinstance(over, Span) else Span(0, over.length, over.__getitem__)


def sort_of(kind):
    return {bool: z3.BoolSort(), float: z3.RealSort()}.get(kind, INT)


def fit(value, kind):
    """The term for an argument or a result of this type."""
    if kind in (int, float):
        return sort_of(kind).cast(number(value, real=kind is float))
    is_object = value is None or (isinstance(value, Ref) and agree(value.kind, kind))
    if not (type_of(value) is bool if kind is bool else is_object):
        raise Refused(f"a value of type {type_of(value)} cannot be handed on as {kind}")
    return term(value)


def connect(both, first, second):
    if type(first) is bool:
        return second() if first == both else first
    return Term((z3.And if both else z3.Or)(fit(first, bool), fit(second(), bool)))


def negate(value):
    return not value if type(value) is bool else Term(z3.Not(truth(value)))


def choose(test, yes, no):
    if type(test) is bool:
        return yes() if test else no()
    sides = yes(), no()
    if not (objects := [each for each in sides if isinstance(each, Ref)]):
        truths = all(type_of(each) is bool for each in sides)
        return Term(z3.If(truth(test), *(term(s) if truths else number(s, True) for s in sides)))
    first, last = objects[0], objects[-1]
    kind = first.kind if bare(first.kind) == bare(last.kind) else Any
    held = z3.If(truth(test), *(fit(each, kind) for each in sides))
    return Ref(held, kind, first.heap if first.heap is last.heap else {})


def bind(over):
    """One arbitrary member of a range or a sequence, any integer, or any tuple of a type."""
    variables, bounds, _ = quantifiers[-1]
    variables.append(index := path.fresh("each"))
    if over is int or class_of(over) is tuple:
        return [view(index, over, {})]
    over = span(over)
    bounds += [number(over.start) <= index, index < number(over.stop())]
    return [over.at(Term(index))]


def guard(test):
    quantifiers[-1][1].append(truth(test))
    return True


def quantify(which, bodies):
    if which not in (all, any):
        raise Refused("a generator may only be given to `all` or `any`")
    quantifiers.append(([], [], []))
    try:
        (body,) = map(truth, bodies())
    finally:
        variables, bounds, patterns = quantifiers.pop()
    join, close = (z3.Implies, z3.ForAll) if which is all else (z3.And, z3.Exists)
    patterns = [each for each in patterns if not _NO_PATTERN.search(each.sexpr())]
    body = join(z3.And(bounds), body)
    return Term(close(variables, body, patterns=patterns) if variables else body)


def trigger(*terms):
    """True. Z3 tries the enclosing `all` or lemma wherever it has met terms like these."""
    if quantifiers:
        quantifiers[-1][2].append(z3.MultiPattern(*map(term, terms)) if terms[1:] else term(*terms))
    return True


def cast(value, kind, state=None):
    """The same number as a value of another type, with its mutable fields as in `state`."""
    return view(term(value), kind, getattr(value if state is None else state, "heap", {}))


def given(*premises):
    return Step(lambda: z3.And(*map(truth, premises)), is_premise=True)
