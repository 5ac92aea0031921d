"""The proof kernel: all that a sceptic must read. README.md says why each rule is sound."""

from proofs_tests.tools.kernel.contracts import Contract
from proofs_tests.tools.kernel.formulas import cast, given, trigger
from proofs_tests.tools.kernel.kinds import Key, OneOf, layout
from proofs_tests.tools.kernel.semantics import unfold
from proofs_tests.tools.kernel.statements import Axiom, Definition, Lemma, Unread

__all__ = ["Key", "OneOf", "cast", "given", "implies", "layout", "trigger", "unfold"]
__all__ += ["axiom", "contract", "definition", "exists", "lemma", "new", "unread"]
axiom, unread = Axiom, Unread


def definition(decreases=None, **types):
    return lambda function: Definition(function, (), decreases, **types)


def lemma(*uses, decreases=None, fault=None):
    return lambda function: Lemma(function, uses, decreases, [fault] if fault else [])


def contract(function, **types):
    return lambda script: Contract(function, script, **types)


def implies(premise, conclusion):
    return not premise or conclusion


def new(cls):
    """In `changes`: only the objects of this class that the function itself makes."""
    return cast(0, cls)


def exists(v, thing):
    """The object has been made, so it is none of those that are made later."""
    return 0 < cast(thing, int) < v.allocated
