"""Small modules of statements, written as text, for testing the kernel."""

import textwrap

from proofs_tests.tools.gate.proved import proved
from proofs_tests.tools.generated.texts import execute
from proofs_tests.tools.kernel.paths import Executor, Refused
from proofs_tests.tools.kernel.statements import STATED, Axiom

PRELUDE = """
import math
from math import log2
from typing import Any, Generic, TypeVar
from lesort._native import vec
from proofs_tests.tools.kernel import *
from proofs_tests.tools.kernel.formulas import Step

SEEN, TABLE, T = [], {}, TypeVar("T")

class Cell:
    def __init__(self, label):
        self.label, self.count = label, 0

layout(Cell, label=int, count=int, mutable=("count",))

def push(xs):
    xs.append(1)
    return 0

def spin(n):
    while n > 0:
        n -= 1
"""


def verdict(source, executor=Executor, prepare=lambda: None):
    """The first objection to a module's statements, or "proved"."""
    before = len(STATED)
    try:
        execute(PRELUDE + textwrap.dedent(source), {"__name__": "script"})
        claims = [each for each in STATED[before:] if not isinstance(each, Axiom)]
        outcomes = [proved(each, executor=executor).run(prepare) for each in claims]
    except Refused as refusal:
        return f"refused: {refusal}"
    finally:
        del STATED[before:]
    failures = (f"{o.verdict}: {o.detail}" for o in outcomes if o.verdict != "proved")
    return next(failures, "proved")


def function(body, ensures="True", requires="True", more="", **clauses):
    """A module with one function of these lines, and `more` parameters, and its contract."""
    lines = textwrap.indent(body.replace("; ", "\n"), "    ")
    clauses = {"ensures": ensures, "requires": requires} | clauses
    script = "".join(
        f"    def {name}(v):\n        {'return' if name[:2] in ('va', 'de') else 'yield'} {text}\n"
        for name, text in clauses.items()
    )
    signature = f"def f(n: int, a: Cell, b: Cell, xs: list[int]{more}) -> int:"
    return f"{signature}\n{lines}\n@contract(f)\nclass script:\n{script}"


LOOP = "while n > 0:;     n -= 1;     {}; return 0"
ENDS = {"variant_1": "v.n"}
COUNTS = {"changes": 'Cell, "count"'}
LISTS = {"changes": 'list, "items", "length"'}
SIZE = "@definition()\ndef size(xs: list[int]) -> int:\n    return len(xs)\n"
