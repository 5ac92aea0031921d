"""Mutate every proved function, and hold each mutant against that function's own proof alone.

Usage: python -m proofs_tests.tools.mutation.proved [WORD ...]    Words select functions by name.
A function with no contract is held against the proofs that read it. No test takes part.
The specification's definitions are left out: a mutant of one is only another statement.
"""

import ast
import copy
import inspect
import sys
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context

from proofs_tests.tools.gate.reading import CONTRACTS, read_by
from proofs_tests.tools.gate.table import PROOFS
from proofs_tests.tools.kernel.source import EDITED, source_of
from proofs_tests.tools.mutation.harmless import HARMLESS, LOWER_BOUNDS, SIZES

_OPERATORS = {
    ast.Add: [ast.Sub],
    ast.Sub: [ast.Add],
    ast.Mult: [ast.Add],
    ast.FloorDiv: [ast.Mult],
    ast.Mod: [ast.FloorDiv],
    ast.And: [ast.Or],
    ast.Or: [ast.And],
    ast.Lt: [ast.LtE, ast.Gt],
    ast.LtE: [ast.Lt, ast.GtE],
    ast.Gt: [ast.GtE, ast.Lt],
    ast.GtE: [ast.Gt, ast.LtE],
    ast.Eq: [ast.NotEq],
    ast.NotEq: [ast.Eq],
    ast.Is: [ast.IsNot],
    ast.IsNot: [ast.Is],
}
_NAMES = {"left": "right", "right": "left", "min": "max", "max": "min"}


def variants(node):
    """What one edit can turn this node into."""

    def changed(**fields):
        other = copy.copy(node)
        vars(other).update(fields)
        return other

    for operator in _OPERATORS.get(type(node), ()):
        yield operator()
    match node:
        case ast.Constant(value=bool(value)):
            yield ast.Constant(not value)
        case ast.Constant(value=int(value)):
            yield from (ast.Constant(value + 1), ast.Constant(value - 1))
        case ast.Attribute(attr="left" | "right"):
            yield changed(attr=_NAMES[node.attr])
        case ast.Name(id="min" | "max"):
            yield changed(id=_NAMES[node.id])
        case ast.UnaryOp():
            yield node.operand
        case ast.If() | ast.IfExp():
            yield changed(test=ast.UnaryOp(ast.Not(), node.test))
        case ast.Assign() | ast.AugAssign() | ast.Expr(value=ast.Call()):
            yield ast.Pass()
        case ast.Call(func=ast.Name(id="min" | "max")):
            pass  # Their arguments have no order.
        case ast.Call(args=[first, second, *rest]):
            yield changed(args=[second, first, *rest])


def edits(node):
    """Every tree that differs from this one by one edit. Types and messages are left alone."""
    yield from variants(node)
    for name, child in ast.iter_fields(node):
        if name in ("annotation", "returns", "exc", "decorator_list"):
            continue
        children = child if isinstance(child, list) else [child]
        for index, each in enumerate(children):
            for edited in edits(each) if isinstance(each, ast.AST) else ():
                other, siblings = (
                    copy.copy(node),
                    [*children[:index], edited, *children[index + 1 :]],
                )
                setattr(other, name, siblings if isinstance(child, list) else edited)
                yield other


def mutants(function):
    """Each mutant's source, with its name: the function's, and the line that the edit makes."""
    tree = ast.parse(source_of(function))
    lines = ast.unparse(tree).splitlines()
    for source in dict.fromkeys(map(ast.unparse, edits(tree))):
        for old, new in zip(lines, source.splitlines(), strict=False):
            if old != new:
                edit = f"without {old.strip()}" if new.strip() == "pass" else new.strip()
                yield f"{function.__qualname__}: {edit}", source
                break


def judges():
    """For each function, the proofs that answer for it."""
    own, readers, run = {proof.statement.function: [proof] for proof in CONTRACTS}, {}, {}
    for proof in CONTRACTS:
        for function, is_run in read_by(proof).items():
            readers.setdefault(function, []).append(proof)
            is_code = function in own or not function.__module__.startswith("lesort_spec.")
            run[function] = run.get(function) or (is_run and is_code)
    return {each: own.get(each, proofs) for each, proofs in readers.items() if run[each]}


def inject(function, source):
    EDITED[function] = source
    defaults = ast.parse(source).body[0].args.defaults
    function.__defaults__ = tuple(map(ast.literal_eval, defaults)) or None
    for proof in PROOFS:
        if proof.statement.function is function:
            proof.statement.signature = inspect.signature(function)


def fate(index):
    function, proofs, name, source = WORK[index]
    if f": def {function.__name__}(" in name:  # A default is the callers' to rely on.
        proofs = PROOFS
    for proof in proofs:
        verdict = proof.run(partial(inject, function, source)).verdict
        if verdict != "proved":
            return name, verdict
    return name, "survived"


WORK = []


def main(words):
    for function, proofs in judges().items():
        place = f"{function.__module__}.{function.__qualname__}"
        if not words or any(word in place for word in words):
            WORK.extend((function, proofs, *mutant) for mutant in mutants(function))
    fates, unexplained = Counter(), 0
    with ProcessPoolExecutor(2, get_context("fork")) as pool:
        for name, verdict in pool.map(fate, range(len(WORK))):
            if verdict == "survived" and name in HARMLESS:
                verdict = "harmless"
            elif verdict == "survived" and name.partition(":")[0] in LOWER_BOUNDS:
                verdict = "still a lower bound"
            elif verdict == "survived" and name.startswith(SIZES):
                verdict = "another size"
            elif verdict not in ("not proved", "refused"):
                unexplained += 1
            fates[verdict] += 1
            if verdict not in ("not proved", "refused"):
                print(f"{verdict}: {name}  {HARMLESS.get(name, '')}".rstrip(), flush=True)
    functions = len({function for function, *_ in WORK})
    print(f"{len(WORK)} mutants of {functions} functions: {dict(fates)}")
    return 1 if unexplained or not WORK else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
