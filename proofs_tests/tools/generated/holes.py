"""Thirteen ways to make the kernel unsound, for the generated programs to find unaided.

Each is a list of edits: a function of the kernel, its text, and what to put in that text's place.
"""

from proofs_tests.tools.gate.fault import inject
from proofs_tests.tools.kernel import formulas, semantics, source, statements, values
from proofs_tests.tools.kernel.contracts import Contract


def _before(function, line, test, value):
    """An edit that returns this value ahead of the line, if the test holds."""
    return function, f"\n    {line}", f"\n    if {test}:\n        return {value}\n    {line}"


_STATE, _VIEWED = "_state(fixed | now, old=self.old", statements.Statement.viewed
_ANY_LIST = "type('Any', (), {{'__getitem__': lambda *_, held=held: {}}})()"
HOLES = {
    "an invariant sees the last turn": [(Contract.enter, _STATE, f"{_STATE}, last=self.last")],
    "only the outer class is checked": [
        (values.store, "kinds.bare(value.kind) == kinds.bare(", "class_of(value.kind) == class_of(")
    ],
    "a clause can ask what is bound": [
        (Contract.enter, "fixed | now", "{**path.frame.f_locals, **now}"),
        _before(semantics.call, "if path.in_f", "function is hasattr", "args[1] in args[0].seen"),
    ],
    "any other list stands for its identity": [
        (
            _VIEWED,
            "elif is_list and",
            "elif is_list and item_of(value.kind) is not int:\n"
            "                held = [z3.K(values.INT, 0), value.term]\n"
            "            elif is_list and",
        )
    ],
    "None is the integer 0": [
        _before(values.store, "if kind in (int", "value is None and kind is int", "number(0)")
    ],
    "a negative divisor is Euclid's": [(values.arithmetic, "elif divides and", "elif False and")],
    "a lemma's inner lists are the outer": [
        (
            _VIEWED,
            "(kind := self.types[name]) == list[int]",
            "'list' in str(kind := self.types[name])",
        ),
        (_VIEWED, "{None: held[0]}", _ANY_LIST.format("held[0]")),
        (_VIEWED, "{None: held[-1]}", _ANY_LIST.format("held[-1]")),
    ],
    "both sides are read in one state": [
        (formulas.choose, "last.heap else {}", "last.heap else first.heap")
    ],
    "a lemma's instance is a value": [
        _before(semantics.operate, "return arithmetic", "type(a) is formulas.Step", "a != b")
    ],
    "a forgotten variable stays bound": [(source._Translator.loop, "del {name}", "pass")],
    "a field named length is a length": [
        _before(values.truth, "return term", "type(value) is Ref", "value.length().term != 0"),
        (
            values.Ref.read,
            "not in SEQUENCES:",
            "not in SEQUENCES and not self.field_type(name):",
        ),
    ],
    "floats are reals": [
        (values.view, "kind in (int, bool) or", "kind in (int, bool, float) or"),
        (values.arithmetic, "real=path.in_formula and not divides", "real=True"),
    ],
    "== on lists is identity": [
        _before(
            semantics.operate,
            "return arithmetic",
            "name in ('eq', 'ne') and path.in_formula and type(a) is Ref",
            "operate('is_' if name == 'eq' else 'is_not', a, b)",
        )
    ],
}
# 5,000 programs did not find this one, so only its false statement in the tests guards it.
ELUSIVE = {"both sides are read in one state"}


def reopen(hole):
    """For good, so call this in a process of its own."""
    for function in dict.fromkeys(function for function, _, _ in HOLES[hole]):
        inject(function, *((old, new) for each, old, new in HOLES[hole] if each is function))
    source.rewritten.cache_clear()
