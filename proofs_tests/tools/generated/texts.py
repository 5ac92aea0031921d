"""A generated program as source. It declares only the names that it uses, to keep Z3 quick."""

import linecache
import re
import textwrap
from collections import defaultdict
from itertools import count

_PARAMETERS = {"n": "int", "j": "int", "k": "int", "a": "Cell", "b": "Cell", "c": "Cell | None"}
_PARAMETERS |= {"xs": "list[int]", "ys": "list[int]", "t": "tuple[int, ...]", "x": "float"}
_PARAMETERS |= {"rows": "list[list[int]]", "keys": "tuple[Key, ...]"}
_PARAMETERS |= {"marks": "list[bool]", "things": "list[T]", "ks": "list[Key]"}
_IMPORTS = """from operator import lt
from lesort._native import vec
from proofs_tests.tools.generated.library import Box, Caller, Cell, Shelf, apply, negated, push
"""
_LOCALS = {
    "m": "m = 1",
    "s": "s = (0,)",
    "late": "late = None",
    "pair": "pair = 0, [k]",
    "box": "box: Box[int] = Box(2)",
    "flags": "flags = vec[bool]([False] * 2)",
    "cells": "cells = vec[int]([k] * 2)",
}
_RESULTS = "n", "j", "k", "m", "len(s)", "len(t)", "len(ys)", "a.count", "box.value", "cells[0]"
_RESULTS += "int(flags[1])", "int(marks[0])"
_numbers = count()


def execute(source, scope):
    """Leaves the source where `inspect` will find it."""
    name = f"<generated {next(_numbers)}>"
    linecache.cache[name] = len(source), None, source.splitlines(keepends=True), name
    exec(compile(source, name, "exec"), scope)
    return scope


def names_in(text):
    return set(re.findall(r"\w+", text)) & {*_PARAMETERS, *_LOCALS}


def names_of(program):
    guessed = (line for _, line in program.guesses if not line.endswith(") >= 2"))
    return names_in(" ".join(["k", program.body, *program.formulas, *guessed]))


def within(formulas, names):
    return [each for each in formulas if names_in(each) <= names]


def define(name, names, body, returns="object"):
    parameters = ", ".join(f"{each}: {kind}" for each, kind in _PARAMETERS.items() if each in names)
    return f"def {name}({parameters}) -> {returns}:\n{textwrap.indent(body, '    ')}\n"


def module(program):
    names = names_of(program)
    results = within(_RESULTS, names)
    bound = names - ({"late"} if program.values["k"] % 3 == 0 else set())
    lines = [*(line for name, line in _LOCALS.items() if name in bound), program.body, "return ALL"]
    body = "\n".join(lines).replace("ALL", f"({', '.join(results)},)")
    return (
        _IMPORTS
        + define("total", ["n"], f"return {program.definition}", "int")
        + define("helper", ["n", "a", "xs"], program.helper, "int")
        + define("f", names, body, f"tuple[{', '.join(['int'] * len(results))}]")
    )


def script(lines):
    """A contract, from names and lines. Of several frames or variants, the first counts."""
    scripts = defaultdict(list)
    for name, line in lines:
        if not (scripts[name] and name.startswith(("changes", "variant"))):
            scripts[name].append(f"\n        {line}")
    return "class script:" + "".join(f"\n    def {n}(v):{''.join(b)}" for n, b in scripts.items())
