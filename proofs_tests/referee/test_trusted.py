"""Each function that a public call runs is proved, is an engine's, or is on the manual's list."""

import ast
import inspect
import random
import sys
import textwrap
from contextlib import suppress
from functools import reduce
from pathlib import Path

import lesort
from lesort import _run
from lesort_spec.logarithms import log_above, log_below
from proofs_tests.referee.test_boundary import ENGINE_ROOMS, is_in
from proofs_tests.tools.gate.reading import unread_among
from proofs_tests.tools.inputs import AMBUSH

PAGE = Path(__file__).parents[2] / "docs/verification.md"
ENGINES = [f"lesort.{room}" for room in ENGINE_ROOMS]
SHARED = "lesort_spec", "lesort._errors", "lesort._native"  # An engine's, where it calls them.
SHUFFLED = random.Random(0).sample(range(600), 600)
INPUTS = [], [3, 1, 2, 1] * 15, list(range(300)), SHUFFLED, AMBUSH


def sorts(call=lesort.sorted, inputs=INPUTS[:2], **options):
    for items in inputs:
        with suppress(lesort.InconsistentOrder):
            call(list(items), **options)


def each_method(**options):
    for method in ("adaptive", "paper"):
        sorts(method=method, **options)


def wrapping(a, b):
    return (a - b + 300) % 599 - 300.0


def other_functions():
    for call in (lesort.sort, lesort.argsort, lesort.groups):
        sorts(call)


def figures():
    for call in (lesort.measure, lesort.budget):
        each_method(call=call)
    sorts(lesort.entropy)


def broken_orders():
    inputs = [SHUFFLED[start:] for start in range(0, 300, 50)]  # About half of them are caught.
    for check in ("budget", "result"):
        each_method(inputs=inputs, cmp=lambda a, b: (a * b + a) % 3 - 1, check=check)


def thorough():
    each_method(check="all", progress=max)
    sorts(inputs=[range(99)], cmp=lambda a, b: 0 if {a, b} == {5, 7} else a - b, check="all")


USES = {
    "A plain `lesort.sorted(x)`": lambda: sorts(inputs=INPUTS),
    "`sort`, `argsort`, `groups`": other_functions,
    "`key`, `reverse`, `method`, `order`": lambda: each_method(key=abs, reverse=True, order=1),
    "`progress`": lambda: each_method(progress=max),
    "`cmp`": lambda: each_method(cmp=wrapping),
    "`dedupe`": lambda: each_method(dedupe=True),
    "A failed check": broken_orders,
    '`check="all"`': thorough,
    "`check_order`": lambda: sorts(lesort.check_order, progress=max),
    "The figures of `measure`, `budget`, `entropy`": figures,
}


def module_of(frame):
    return frame.f_globals.get("__name__", "")


def run_outside_engines(use):
    """A nested function counts as the one that holds it."""
    names = set()

    def note(frame, event, argument):
        caller, code = frame, frame.f_code
        written = event == "call" and code.co_filename != "<string>"  # Not a dataclass's own.
        if written and is_in(module_of(frame), ["lesort", "lesort_spec"]):
            while is_in(module_of(caller), SHARED):
                caller = caller.f_back
            if not is_in(module_of(caller), ENGINES):
                names.add((module_of(frame), code.co_qualname.partition(".<")[0]))

    log_below.cache_clear()
    sys.setprofile(note)
    try:
        use()
    finally:
        sys.setprofile(None)
    return {inspect.unwrap(reduce(getattr, n.split("."), sys.modules[m])) for m, n in names}


def lines_of(function):
    """With its signature, but without its docstring, comments and blank lines."""
    source = textwrap.dedent(inspect.getsource(function))
    (tree,), lines = ast.parse(source).body, source.splitlines()
    if ast.get_docstring(tree):
        del lines[tree.body[0].lineno - 1 : tree.body[0].end_lineno]
    return sum(line.strip()[:1] not in ("", "#") for line in lines)


def listing(functions):
    for module in sorted({each.__module__ for each in functions}):
        path = Path(sys.modules[module].__file__).relative_to(PAGE.parents[1])
        names = sorted(each.__qualname__ for each in functions if each.__module__ == module)
        yield f"[{path.name}](../{path.as_posix()}): {', '.join(f'`{name}`' for name in names)}"


def table(uses):
    """Each row has what the rows above it do not."""
    run = {title: run_outside_engines(use) for title, use in uses.items()}
    unlisted = unread_among(set().union(*run.values()))
    for title, functions in run.items():
        trusted, unlisted = functions & unlisted, unlisted - functions
        yield f"| {title} | {sum(map(lines_of, trusted))} | {'; '.join(listing(trusted))} |"


def test_the_manual_lists_exactly_what_is_trusted():
    rows = "\n".join(table(USES))
    assert f"-|\n{rows}\n\n" in PAGE.read_text("utf-8"), f"the table should be:\n{rows}"


def test_a_function_that_joins_the_way_is_listed(monkeypatch):
    honest = _run.run_deduped
    monkeypatch.setattr(_run, "run_deduped", lambda *args: log_above(5) and honest(*args))
    assert "`log_above`" in next(table({"": sorts}))
