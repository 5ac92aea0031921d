"""What the theorem of every call takes for granted about the code around it.

An engine's source may use no more of the comparer than `AnyEngine` does. This reads names and not
types, so no `Any` gets past it. It guards against mistakes, and is no sandbox.
"""

import ast
import importlib
import inspect
import re
from pathlib import Path

import pytest

import lesort
from lesort.referee.answers import Answers
from lesort.referee.comparer import Comparer
from lesort.referee.meter import Meter
from proofs_tests.referee.run import play
from proofs_tests.tools.kernel.kinds import LAYOUTS

PACKAGE = Path(lesort.__file__).parent
ENGINE_ROOMS = "adaptive", "paper", "_methods", "_witness", "keys.cycles", "keys.progress"
IMPORTABLE = (
    *(f"lesort.{room}" for room in (*ENGINE_ROOMS, "referee", "_native", "_errors")),
    *("lesort_spec", "__future__", "bisect", "collections", "dataclasses", "itertools", "math"),
    *("operator", "time", "typing"),
)
REFLECTIVE = {"getattr", "setattr", "delattr", "vars", "globals", "locals", "eval", "exec"}
REFLECTIVE |= {"__import__", "attrgetter", "methodcaller", "format", "format_map"}
FRAMES = "f_", "tb_", "gi_", "cr_", "ag_"

FIELDS = {name: kind for cls in (Comparer, Answers) for name, kind in LAYOUTS[cls][0].items()}
MEMBERS = {name for name in (*FIELDS, *vars(Comparer), *vars(Answers)) if name[:2] != "__"}
PLAYED = {vars(node).get("attr") for node in ast.walk(ast.parse(inspect.getsource(play)))}
GUARDED = MEMBERS - PLAYED - {name for name, kind in FIELDS.items() if kind in (int, bool)}


def module_of(path):
    return ".".join(path.relative_to(PACKAGE).with_suffix("").parts)


def is_in(module, rooms):
    return any(f"{module}.".startswith(f"{room}.") for room in rooms)


ENGINE_FILES = [path for path in PACKAGE.rglob("*.py") if is_in(module_of(path), ENGINE_ROOMS)]


def trespasses(source):
    """Each way in which this source could reach the keys or the record, or change a check."""
    nodes = list(ast.walk(ast.parse(source)))
    imported = {each.asname or each.name for each in nodes if isinstance(each, ast.alias)}
    for node in nodes:
        match node:
            case ast.Import(names):
                yield from (each.name for each in names if not is_in(each.name, IMPORTABLE))
            case ast.ImportFrom(module, _, level) if level or not is_in(module, IMPORTABLE):
                yield module
            case ast.Name(name) | ast.alias(name) | ast.Attribute(_, name) if name in REFLECTIVE:
                yield name
            case ast.MatchClass(kwd_attrs=names):
                yield from GUARDED.intersection(names)
            case ast.Attribute(owner, name, use):
                owner = ast.unparse(owner)
                special = name.startswith(("__", *FRAMES)) and owner != "super()"
                barred = GUARDED if isinstance(use, ast.Load) else MEMBERS
                rebinds = owner in imported and not isinstance(use, ast.Load)
                if special or rebinds or (name in barred and owner != "self"):
                    yield name


def test_the_keys_and_the_record_are_guarded():
    assert {"keys", "entries", "record", "record_less", "_grow"} == GUARDED


def test_no_engine_reaches_them_but_through_the_comparer():
    assert all(any(is_in(module_of(p), [room]) for p in ENGINE_FILES) for room in ENGINE_ROOMS)
    found = {module_of(path): list(trespasses(path.read_text("utf-8"))) for path in ENGINE_FILES}
    assert {module: names for module, names in found.items() if names} == {}


@pytest.mark.parametrize(
    "source",
    [
        "comparer.keys[a] < comparer.keys[b]",
        "anything.answers.record(a, b, True)",
        "anything.entries[0] = 1",
        "comparer.asked -= 1",
        "del comparer.answers",
        "comparer.less = cheaper",
        "getattr(comparer, name)",
        "comparer.__dict__",
        "comparer.less.__self__",
        "error.tb_frame",
        "from operator import attrgetter",
        "import gc",
        "from lesort.keys.relay import Relay",
        "from .. import _run",
        "from lesort.referee import bounds; bounds.code_bits = max",
        "match comparer:\n case Comparer(keys=found): pass",
    ],
)
def test_another_way_is_noticed(source):
    assert list(trespasses(source))


def callers(name):
    """The functions outside the referee that call this name, once for each call."""
    return [
        f"{module_of(path)}.{function.name}"
        for path in PACKAGE.rglob("*.py")
        if not is_in(module_of(path), ["referee"])
        for function in ast.walk(ast.parse(path.read_text("utf-8")))
        if isinstance(function, ast.FunctionDef)
        for node in ast.walk(function)
        if isinstance(node, ast.Call) and ast.unparse(node.func).rpartition(".")[2] == name
    ]


def test_a_result_comes_only_from_the_referee():
    assert callers("Result") == callers("run_engine") == []
    assert callers("excused") == callers("run_deduped") == ["_run.run"]


def test_the_theorem_covers_all_that_an_engine_can_call_with_the_comparer():
    """`play` takes each step that `Meter` offers, and the referee has no other such help."""
    nodes = (node for path in ENGINE_FILES for node in ast.walk(ast.parse(path.read_text("utf-8"))))
    taken = [
        getattr(importlib.import_module(node.module), each.name)
        for node in nodes
        if isinstance(node, ast.ImportFrom) and is_in(node.module, ["lesort.referee"])
        for each in node.names
    ]
    sources = {each: inspect.getsource(each) for each in taken if not isinstance(each, int)}
    helpers = {each for each, text in sources.items() if re.search(r"\b(Comparer|Answers)\b", text)}
    assert helpers == {Comparer, Answers, Meter}
    assert {name for name in vars(Meter) if name[:2] != "__"} <= PLAYED
