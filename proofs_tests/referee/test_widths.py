"""Compiled, a native integer would wrap. So a proved function that has one proves its `widths`."""

import ast
import inspect
import sys
from pathlib import Path

import pytest
from mypy import build
from mypy.modulefinder import BuildSource
from mypy.options import Options
from mypy.server.subexpr import get_subexpressions

from proofs_tests.tools.gate import table
from proofs_tests.tools.kernel.contracts import Contract

ROOT = Path(__file__).parents[2]
CONTRACTS = [each.statement for each in table.PROOFS if isinstance(each.statement, Contract)]
MODULES = {each.function.__module__ for each in CONTRACTS}
SHIPPED = sorted(name for name in MODULES if name.startswith("lesort."))
# These have no proof, and only add 1 or 2 to a length, a label or a place.
UNPROVED = {"place", "_count"}


@pytest.fixture(scope="module")
def native():
    """For each function that computes with native integers or narrows one, their types."""
    options, found = Options(), {}
    options.export_types = options.preserve_asts = True
    options.incremental, options.mypy_path = False, [str(ROOT), str(ROOT / "spec")]
    checked = build.build([BuildSource(sys.modules[m].__file__, m) for m in SHIPPED], options)
    for module in SHIPPED:
        types = {
            (each.line, each.column, each.end_column): str(checked.types.get(each))
            for each in get_subexpressions(checked.files[module])
        }
        for function in ast.walk(ast.parse(inspect.getsource(sys.modules[module]))):
            for node in operands(function) if isinstance(function, ast.FunctionDef) else ():
                kind = types.get((node.lineno, node.col_offset, node.end_col_offset), "")
                if kind.startswith("mypy_extensions."):
                    found.setdefault((module, function.name), set()).add(kind.partition(".")[2])
    return found


def operands(function):
    for node in ast.walk(function):
        match node:
            case ast.BinOp(a, ast.Add() | ast.Sub() | ast.Mult() | ast.LShift(), b):
                yield from () if isinstance(a, ast.List) else (a, b)
            case ast.AugAssign(a, _, b):
                yield from (a, b)
            case ast.Call(ast.Name("i32" | "u8")):
                yield node


def test_native_arithmetic_is_proved_to_fit(native):
    functions = (each.function for each in CONTRACTS if "widths" in each.script)
    proved = {(function.__module__, function.__name__) for function in functions}
    assert {each for each in native if each[1] not in UNPROVED} == proved


def test_nothing_is_computed_or_cut_to_fewer_than_64_bits(native):
    """A store into a narrow array goes by way of `int`, and so is checked as it runs."""
    assert set.union(*native.values()) == {"i64"}
