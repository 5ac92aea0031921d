"""The kernel refuses what it cannot model, and proves nothing false."""

import gc
import re
from functools import partial
from types import SimpleNamespace

import pytest

from lesort._native import vec
from lesort.paper.engine import PaperSort
from proofs_tests.paper.construction.search import search
from proofs_tests.paper.logarithms.proof import scaling
from proofs_tests.tools.gate import table
from proofs_tests.tools.gate.proved import Tried, proved, seed
from proofs_tests.tools.gate.reading import CONTRACTS, read_by
from proofs_tests.tools.gate.second_executor import CrossHairExecutor
from proofs_tests.tools.kernel.kinds import LAYOUTS, USED
from proofs_tests.tools.kernel.source import source_of
from proofs_tests.tools.kernel.statements import STATED, Axiom, Unread
from proofs_tests.tools.tests.scripts import (
    COUNTS,
    ENDS,
    LISTS,
    LOOP,
    PRELUDE,
    SIZE,
    function,
    verdict,
)

KEYS, A_KEY = ", keys: tuple[Key, ...]", "len(v.keys) > 0"
BOX = """
class Box(Generic[T]):
    def put(self, value):
        self.value = value
layout(Box, value=T, mutable=("value",))
"""
VECS = {"changes": 'from ((list, "items", "length"), (vec, "items"))'}
REFUSED = {
    "module state": function("SEEN.append(n); return 0"),
    "reads TABLE": function("return TABLE[n]"),
    "writes to <module": function(LOOP.format("math.seen = n"), **ENDS),
    "writes to <function": function("spin.calls = n; return 0"),
    "writes to <class": function("Cell.count = n; return 0"),
    "no rule for Global": function("global SEEN; return 0"),
    "no rule for Try": function("try:;     return 0; finally:;     pass"),
    "no rule for Lambda": function("return (lambda: 0)()"),
    "no rule for ListComp": function("return len([x for x in xs])"),
    "no rule for Dict": function("seen = {}; return 0"),
    "no rule for Pow": function("return n ** 2"),
    "no rule for In": function("return n in xs"),
    "no rule for `/`": function("return n / 2"),
    "no rule for Starred": function("first, *rest = 1, 2; return 0"),
    "no rule for FunctionDef": function("def g(): pass; return 0"),
    "no rule for Name": function("turn_1 = 0; return 0"),
    "whether an object is None": function("return a is b"),
    "not an integer": function("return a == b"),
    "not an integer ": function("xs += n; return 0"),
    "no model of <built-in function hash>": function("return hash(n)"),
    "no model of .other": function("a.other = n; return 0"),
    "no model of .sort": function("xs.sort(); return 0"),
    "no rule for Slice": function("return len(xs[1:])"),
    "unknown length": function("x, y = xs; return x"),
    "Cell'> is not an integer": function("return 1 if a else 0"),
    "not a list or a tuple": function("return len(a)"),
    "not mutable": function("a.label = n; return 0"),
    "outside its frame": function("a.count = n; return 0"),
    "outside its frame ": function(LOOP.format("xs.append(n)"), **ENDS),
    "Cell'> cannot be handed on": function("a.count = b; return 0", **COUNTS),
    "cannot be handed on ": function(LOOP.format("a = n"), **ENDS),
    "cannot be handed on  ": function("ys = vec[bool]([False]); ys[0] = 256; return 0", **VECS),
    "as its type says": function("ys = vec[bool](xs); return 0", **VECS),
    "no rule for Assign": function("k = m = n; return 0"),
    "no rule to hold a list[Cell]": function("return len([a])", **LISTS),
    "no rule to make a list of a list[int]": function("return len(list(xs))", **LISTS),
    "no rule to make a tuple of a list[bool]": function("return len(tuple([True]))", **LISTS),
    "cannot be handed on as <class 'int'>": function("return n > 0"),
    "no rule to hold a list[Key]": function("return 0", more=", keys: list[Key]"),
    "no rule to state a fact about a list[T]": SIZE
    + function("return 0", "size(v.ys) >= 0", more=", ys: list[T]"),
    "any number of arguments": function("return len(rest)", "v.result == 1", more=", *rest: int"),
    "could not tell that its xs had changed": """
        def first(xs: vec[int]) -> int:
            return xs[0]
        @lemma(unread(first))
        def constant(xs: vec[int]):
            return first(xs) == first(xs)
    """,
    "handed on as script.Box[typing.Any]": BOX
    + """
def give(put: OneOf((Box.put,)), x: T) -> None:
    put(x)
def spoil(box: Box[T], n: int) -> None:
    give(box.put, n)
@contract(give)
class callee:
    def requires(v):
        yield cast(v.put, tuple[int, int])[0] == 0
    def changes(v):
        yield Box, "value"
@contract(spoil)
class script:
    uses = (callee,)
""",
    "cannot be handed on as typing.Any": BOX
    + function("box.value = x; return 0", more=", box: Box, x: T", changes='Box, "value"'),
    "no model of .y": "class Sly:\n    __slots__ = ('x',)\nSly.y = Sly.x\n"
    "layout(Sly, x=int, y=int, mutable=('x', 'y'))\n"
    + function("s.x = 1; s.y = 2; return s.x", "v.result == 1", more=", s: Sly"),
    "not plain  ": "class Sly(dict):\n    pass\nlayout(Sly)",
    "reads CHECKED, which is not": "import sys\nCHECKED = not sys.flags.optimize\n"
    + function("return 1 if CHECKED else 0", "v.result == 1"),
    "reads LEVEL, which is not": "LEVEL = 0\nif __debug__:\n    LEVEL = 1\n"
    + function("return LEVEL", "v.result == 1"),
    "reads check, which is not": "check = push if __debug__ else len\n"
    + function("return check(xs)", **LISTS),
    "reads BIT, which is not": "from lesort_spec.logarithms import BIT\n" + function("return BIT"),
    "reads maxsize, which is not": "import sys\n" + function("return sys.maxsize"),
    "no model of <method 'append'": function("vec[int](xs).append(0); return 0", **VECS),
    "cannot be handed on   ": function("rows = [xs]; rows[0] = vec[int](xs); return 0", **VECS),
    "no rule for BitAnd": function("return n & 5"),
    "no rule for RShift": function("return 8 >> n"),
    "loops without a contract": function("spin(n); return 0"),
    "has no variant": function(LOOP.format("pass")),
    "tests a range": function("return 1 if range(n) else 0"),
    "no model of <class 'enumerate'>": function(
        "once = enumerate(xs); for _ in once:;     pass; return 0"
    ),
    "no rule for Continue": function(LOOP.format("continue"), **ENDS),
    "no rule for While": function("while n > 0:;     n -= 1; else:;     pass; return 0", **ENDS),
    "no rule for Call": function("return min(n, 0, key=abs)"),
    "no rule for Constant": function("half = 0.5; return 0"),
    "no rule for Attribute": function("a.__init__(n); return 0"),
    "no rule for Raise": function(
        "raise ValueError(push(xs))", raises="len(v.xs) == len(v.old.xs)"
    ),
    "may run any code": function("raise push(xs)", raises="len(v.xs) == len(v.old.xs)"),
    "no rule for GeneratorExp": function("return 0", "len((x for x in v.xs), 0) == 0"),
    "must yield": function("return 0").replace("yield True", "return False", 1),
    "Key is not an integer": function("return keys[0] > keys[0]", requires=A_KEY, more=KEYS),
    "Key is not an integer ": function("return min(keys[0], 0)", requires=A_KEY, more=KEYS),
    "does not say so": function("return int(keys[0] < keys[0])", requires=A_KEY, more=KEYS),
    "has a subclass, Sly": "class Sly(Cell):\n    pass\n" + function("return 0"),
    "cannot be handed on as (": """
        class Caller:
            def __init__(self, step):
                self.step = step
        def unbound(cell):
            return 0
        unbound.__qualname__ = "Cell.unbound"
        layout(Caller, step=OneOf((unbound,)))
        def f() -> int:
            return Caller(unbound).step()
        @contract(f)
        class script:
            pass
    """,
    "may change it or keep it": """
        def g(seen: tuple[int, ...], xs: list[int]) -> int:
            push(xs)
            return len(seen)
        @contract(g)
        class callee:
            def changes(v):
                yield v.xs, "items", "length"
        def f(xs: list[int]) -> int:
            return g(xs, xs)
        @contract(f)
        class script:
            uses = (callee,)
    """,
    "total and pure": function("return n", requires="v.n > 0") + "    equals = None",
    "no such clause": function("return 0", ensure="False"),
    "has a contract already": function("return 0") + "@contract(f)\nclass again:\n    pass",
    "has a layout already": "layout(Cell)",
    "not plain": "class Sly:\n    x = property(id)\nlayout(Sly, x=int)",
    "no layout for": "def f(s: str) -> int:\n    return 0\n@contract(f)\nclass c:\n    pass",
    "not a constant": function("return 0").replace("list[int])", "list[int] = [])"),
    "not a constant ": function("return a[name]", more=", name: int = 'count'"),
    "without a measure": function("return f(n, a, b, xs)", "False"),
    "without a measure ": "@lemma()\ndef circle(n: int):\n    yield circle(n)\n    return False",
    "without a measure  ": "@definition()\ndef odd(n: int) -> int:\n    return odd(n) + 1",
    "stated later": """
        @lemma()
        def first():
            yield second()
            return False
        @lemma()
        def second():
            yield first()
            return False
    """,
    "under a quantifier": """
        @definition("n")
        def liar(n: int) -> bool:
            return all(not liar(k) for k in int)
    """,
    "which can change": "@definition()\ndef now(cell: Cell) -> int:\n    return cell.count",
    "no rule for If": "@lemma()\ndef fork(n: int):\n    if n > 0:\n        return True",
    # A script has no state of its own to forget at a loop head, and no way to assume.
    "reads SEEN": function(LOOP.format("pass"), invariant_1="len(SEEN) == 0", **ENDS),
    "no model of .append": function("return 0", "v.xs.append(0)"),
    "no model of <class": function("return 0", "False", at_return="Step(False)"),
    "Step'> is not": function("return 0", "False", at_return="given(False)"),
}


@pytest.mark.parametrize("reason", REFUSED)
def test_refusal(reason):
    outcome = verdict(REFUSED[reason])
    assert outcome.startswith("refused") and reason.strip() in outcome, outcome


FALSE = {
    "a wrong result": function("return n + 1", "v.result == v.n"),
    "wrong only when huge": function("return min(n, 10_000_000_000)", "v.result == v.n"),
    "a sum that outgrows its width": function("return n + 1", widths="v.n >= 0"),
    "a product that outgrows its width": function(
        "return n * n // 4", widths="0 <= v.n < 4_294_967_296"
    ),
    "constants that outgrow their width": function(
        "k = 4_294_967_296; return k * k", widths="True"
    ),
    "a callee outside its widths": """
        def square(n: int) -> int:
            return n * n
        @contract(square)
        class callee:
            def widths(v):
                yield 0 <= v.n < 1000
        def f(n: int) -> int:
            return square(4_294_967_296)
        @contract(f)
        class script:
            uses = (callee,)
            def widths(v):
                yield True
    """,
    "a negative divisor": function("return 7 // n", requires="v.n != 0"),
    "an index past the end": function("return xs[n]", requires="0 <= v.n <= len(v.xs)"),
    "an index from the end": function("return xs[n]", requires="v.n < len(v.xs)"),
    "the last of none": function("return xs[-1]"),
    "a field of None": function("c: Cell | None = None; return c.count"),
    "an exception": function("if n == 5:;     raise ValueError(); return 0"),
    "a type error": function("if n == 5:;     return len(n, n); return 0"),
    "aliased objects": function(
        "a.count = 1; b.count = 2; return a.count", "v.result == 1", **COUNTS
    ),
    "aliased lists": function(
        "ys = xs; ys.append(0); return 0", "len(v.xs) == len(v.old.xs)", **LISTS
    ),
    "another object's field": function("b.count = 1; return 0", changes='v.a, "count"'),
    "an invariant false at first": function(LOOP.format("pass"), invariant_1="v.n >= 0", **ENDS),
    "an invariant not kept": function(LOOP.format("pass"), invariant_1="v.n == v.old.n", **ENDS),
    "a variable not forgotten": function(
        "k = 0; while n > 0:;     n -= 1;     k += 1; return k", "v.result == 0", **ENDS
    ),
    "a field not forgotten": function(
        LOOP.format("a.count += 1"), "v.a.count == v.old.a.count", **COUNTS, **ENDS
    ),
    "a loop beyond its frame": function(
        LOOP.format("b.count = 0"), changes_1='v.a, "count"', **COUNTS, **ENDS
    ),
    "an endless loop": function(
        "while n > 0:;     if n < 1_000_000_000:;         n -= 1; return 0", **ENDS
    ),
    "a loop with no floor": function("while n != 0:;     n -= 1; return 0", **ENDS),
    "a list that outgrows its loop": function("for x in xs:;     xs.append(x); return 0", **LISTS),
    "an endless recursion": function("return f(n - 1, a, b, xs)", "False", decreases="v.n"),
    "a callee's precondition": function(
        "return f(n - 2, a, b, xs) if n > 1 else 0", requires="v.n > 0", decreases="v.n"
    ),
    "a comparison that is not counted": function(
        "return (keys[0] < keys[0]) + (keys[0] < keys[0])",
        "v.compared <= v.old.compared + 1",
        A_KEY,
        KEYS,
    )
    + "    compares = True",
    "comparisons in a loop": function(
        LOOP.format("keys[0] < keys[0]"), "v.compared == v.old.compared", A_KEY, KEYS, **ENDS
    )
    + "    compares = True",
    "an index from the end, in a formula": function(
        "xs.append(5); return 0", "v.xs[v.n] == v.old.xs[v.n]", "v.n == -1", **LISTS
    ),
    "a false hint": function("return 0", "False", at_return="False"),
    "an impossible precondition": function("return 0", "False", "v.n < v.n"),
    "an unreachable loop": function(
        LOOP.format("pass"), requires="v.n < 0", invariant_1="v.n < 0", **ENDS
    ),
    "impossible premises": "@lemma()\ndef void(n: int):\n    yield given(n < n)\n    return False",
    "an induction with no base": """
        @lemma(decreases="n")
        def nonsense(n: int):
            yield nonsense(n - 1)
            return False
    """,
    "an induction upward": """
        @lemma(decreases="n")
        def nonsense(n: int):
            yield given(n >= 0)
            yield nonsense(n + 1)
            return False
    """,
    "a definition with no end": """
        @definition("n")
        def odd(n: int) -> int:
            return odd(n) + 1 if n > 0 else 0
    """,
    "some for all": """
        @lemma()
        def nonsense(xs: list[int]):
            yield given(any(x > 0 for x in xs))
            return all(x > 0 for x in xs)
    """,
    "the value of an unread function": """
        def one(n: int) -> int:
            return 1
        @lemma(unread(one))
        def nonsense():
            return one(0) == 1
    """,
    "an unread function of a list that has changed": """
        def size(xs: list[int]) -> int:
            return len(xs)
        def f(xs: list[int]) -> int:
            before = size(xs)
            xs.append(0)
            return size(xs) - before
        sized = unread(size)
        @contract(f)
        class script:
            uses = (sized,)
            def changes(v):
                yield list, "items", "length"
            def ensures(v):
                yield v.result == 0
    """,
    "a logarithm without its axioms": "@lemma()\ndef two():\n    return log2(4) == 2",
}


@pytest.mark.parametrize("name", FALSE)
def test_false_theorem(name):
    assert verdict(FALSE[name]).startswith("not proved")


@pytest.mark.parametrize("name", ["wrong only when huge", "an endless loop", "aliased objects"])
def test_false_theorem_on_the_second_executor(name):
    assert verdict(FALSE[name], CrossHairExecutor).startswith("not proved")


PROGRAMS = [
    "return n // 3 * 100 + n % 3",
    "return -n + n * max(n, 2) - min(n, True)",
    "return (n > 0 and 5) + (n or 7) + (not n) + (-9 < n <= -7 != 0)",
    "n, k = 1, n; return (m := n + k) * m",
    "ys = [n] * 2; zs = ys; zs.append(5); ys[0] = 1; return ys[1] * zs[0] + ys[-1] * len(zs)",
    "ys = [n]; ys.append(ys[0] + 1); return ys[1] * len(ys)",
    "ys = list(range(n, -4)); return ys[0] * 10 + ys[1] + len([0] * 3)",
    "t = tuple([n] * 2); return t[0] * t[1] * len(t)",
    "ys = vec[bool]([False] * 3); ys[1] = True; return ys[0] + 2 * ys[1] + 4 * len(ys)",
    "ys = [n] * 2; zs = vec[int](ys); zs[0] = int(n < 0); return ys[0] * 10 + list(zs)[0] + zs[1]",
    "return (n >> 1) * 100 + (n & 7) * 10 + (n >> 0 & 0)",
    "c = Cell(n); d = c; e = Cell(n); c.count += 3; return d.count * 10 + e.count + d.label",
]


@pytest.mark.parametrize("program", PROGRAMS)
def test_the_kernel_and_python_agree(program):
    frame = 'from ((list, "items", "length"), (Cell, "count"), (vec, "items"))'
    scope = {"vec": vec, "layout": lambda *args, **kwargs: None}
    source = PRELUDE[PRELUDE.index("class") :] + function(program).partition("@")[0]
    exec(source, scope)
    result = scope["f"](-7, None, None, [])
    for claim, expected in ("==", "proved"), ("!=", "not proved"):
        module = function(program, f"v.result {claim} {result}", "v.n == -7", changes=frame)
        assert verdict(module).startswith(expected)


@pytest.mark.parametrize(
    ("edit", "expected"),
    [
        # State kept in a module, from one turn of the loop to the next.
        ("avl.turns += 1; avl.turns > 999 and less(position, position)", "refused"),
        # The count of comparisons is forgotten at the loop's head, whatever a script does.
        ("node.scale > 1_000_000_000_000 and less(position, position)", "not proved"),
        # So is the kernel's own count, which a comparison behind the comparer's back adds to.
        ("self._comparer.keys[position] < self._comparer.keys[position]", "not proved"),
    ],
)
def test_no_state_slips_past_a_loop_head(edit, expected):
    line = "pivot = node.pivot()"
    outcome = proved(search).run(lambda: seed(search, (PaperSort._search, line, f"{line}; {edit}")))
    assert outcome.verdict == expected


@pytest.mark.parametrize(
    ("faults", "expected"),
    [
        ((), "without a seeded fault"),
        ((("a <= b", "a < b"),), "proved with the fault 'a < b'"),
        ((("a <= b", "a ** b"),), "refused with the fault 'a ** b'"),
    ],
)
def test_a_proof_must_fail_with_its_faults(faults, expected):
    outcome = Tried(**vars(proved(scaling))).run(lambda: setattr(scaling, "faults", faults))
    assert outcome.verdict == expected


def test_the_axioms_are_these_and_everything_else_is_proved():
    axioms = [each.name for each in table.AXIOMS if not isinstance(each, Unread)]
    assert axioms == ["log_of_two", "log_of_product", "log_rises"]
    assert sorted(each.name for each in table.AXIOMS if isinstance(each, Unread)) == [
        "order_budget",
        "violation",
    ]
    assert [proof.statement for proof in table.PROOFS] == [
        each for each in STATED if not isinstance(each, Axiom)
    ]


def test_the_shipped_proofs_use_all_that_the_kernel_allows(monkeypatch):
    """So that it has no rule for a mixture of types which nothing needs, and nobody has studied."""
    used = set()

    class Noting(list):
        def __contains__(self, shape):
            used.add((self[0], shape))
            return True

    allowed = {(rule, shape) for rule, shapes in USED.items() for shape in shapes.split()}
    for rule in USED:
        monkeypatch.setitem(USED, rule, SimpleNamespace(split=partial(Noting, [rule])))
    for proof in sorted(CONTRACTS, key=lambda each: len(source_of(each.statement.function))):
        if used != allowed:
            read_by(proof)
    assert used == allowed


def test_every_shipped_class_in_a_proof_is_final():
    shipped = [cls for cls in LAYOUTS if cls.__module__.startswith("lesort") and cls is not vec]
    assert len(shipped) > 10
    assert [cls for cls in shipped if cls.__subclasses__() or "__final__" not in vars(cls)] == []


def test_only_these_classes_stand_in_for_others():
    own = [cls.__name__ for cls in LAYOUTS if re.match(r"proofs_tests\.(?!tools)", cls.__module__)]
    assert sorted(own) == ["AnyEngine", "Item", "Notes", "Record", "Table", "Weights"]


def test_arithmetic_within_its_width_is_proved():
    assert verdict(function("return n * n - 1", widths="0 <= v.n <= 2_147_483_648")).startswith(
        "proved"
    )


def test_a_contract_outlives_its_class():
    source = function("return 0", "False") + "    __slots__ = ()"
    assert verdict(source, prepare=gc.collect).startswith("not proved")
