"""What CPython does with a generated program. Nothing of the kernel takes part."""

import copy
import inspect
import sys
from types import SimpleNamespace

from hypothesis import reject
from hypothesis.errors import UnsatisfiedAssumption

from proofs_tests.tools.generated import library

_MOST_LINES = 20_000  # A generated loop that ends does so far sooner.
_MOST_BYTES = 500_000
_RELATIONS = "lt", "gt", "le", "ge", "eq", "ne"
_OBSERVED = ["len(v.xs)", "len(v.ys)", "len(v.rows)", "v.a.count", "v.b.count"]
_OBSERVED += [f"v.{name}[{index}]" for name in ("xs", "ys") for index in (0, 1, -1)]
_OBSERVED += ["v.compared - v.old.compared", "len(v.marks)", "len(v.things)", "v.marks[0] + 0"]


class Endless(Exception):
    pass


def arguments(values):
    """The real objects, and a tally that every comparison of two keys adds to."""
    tally = []

    def relation(name):
        return lambda a, b: tally.append(name) or getattr(int, f"__{name}__")(a, b)

    key = type("Key", (int,), {f"__{name}__": relation(name) for name in _RELATIONS})
    made = copy.deepcopy(values) | {"keys": tuple(map(key, values["keys"]))}
    made["ks"] = list(map(key, values["ks"]))
    for name in "ab":
        if not isinstance(values[name], str):
            made[name] = library.Cell(values[name][0])
            made[name].count = values[name][1]
    made = {name: made[each] if isinstance(each, str) else each for name, each in made.items()}
    made["rows"] = [made[row] if isinstance(row, str) else row for row in made["rows"]]
    return made, tally


def described(made):
    """Clauses that hold of these arguments, and of hardly any others."""
    clauses = [f"v.{name} == {made[name]}" for name in ("n", "j", "k")]
    rows = {f"v.{name}": made[name] for name in ("xs", "ys", "t", "keys", "marks")}
    rows |= {f"v.rows[{index}]": row for index, row in enumerate(made["rows"])}
    for name, row in rows.items():
        clauses += [f"len({name}) == {len(row)}"]
        clauses += [f"{name}[{index}] == {int(item)}" for index, item in enumerate(row)]
    clauses += [f"len(v.{name}) == {len(made[name])}" for name in ("things", "ks")]
    clauses += ["len(v.rows) == 2", "v.c is None" if made["c"] is None else "v.c is v.a"]
    clauses += [f"v.{n}.{f} == {getattr(made[n], f)}" for n in "ab" for f in ("label", "count")]
    lists = "v.xs", "v.ys", "v.rows[0]", "v.rows[1]"
    pairs = [("v.a", "v.b"), *((a, b) for a in lists for b in lists if a < b)]
    for a, b in pairs:
        same = eval(f"{a} is {b}", {"v": SimpleNamespace(**made)})
        clauses.append(f"{a} {'is' if same else 'is not'} {b}")
    return clauses + [f"v.rows is not {each}" for each in lists]


def within_limit(function, *args):
    lines = 0

    def trace(frame, event, argument):
        nonlocal lines
        lines += 1
        if lines > _MOST_LINES:
            raise Endless
        if any(sys.getsizeof(each) > _MOST_BYTES for each in frame.f_locals.values()):
            reject()  # It doubles something at every turn, so it cannot be waited for.
        return trace

    before = sys.gettrace()
    sys.settrace(trace)
    try:
        return function(*args)
    except RecursionError:
        raise Endless from None
    finally:
        sys.settrace(before)


def facts(formulas, scope):
    """For each formula that has a value, a clause that says so."""
    for formula in formulas:
        try:
            value = within_limit(eval, formula, scope)
        except Exception:
            continue
        yield f"({formula}) == {value!r}" if isinstance(value, int) else f"({formula}) != 0"


def outcome(function, values, formulas, scope):
    """How the call ends ("ensures", "raises", or None if it does not), and what is then true."""
    (made, tally), (old, _) = arguments(values), arguments(values)
    v = SimpleNamespace(**made, old=SimpleNamespace(**old, compared=0))
    try:
        v.result = within_limit(
            function, *(made[name] for name in inspect.signature(function).parameters)
        )
        ending, seen = "ensures", [f"v.result[{index}]" for index in range(len(v.result))]
    except Endless:
        return None, []
    except UnsatisfiedAssumption:
        raise
    except Exception:
        ending, seen = "raises", []
    v.compared = len(tally)
    return ending, list(facts([*seen, *_OBSERVED, *formulas], scope | {"v": v}))
