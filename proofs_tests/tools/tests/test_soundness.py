"""False statements that a hole in the kernel would let through, and that this kernel does not."""

from functools import partial

import pytest

from proofs_tests.tools.generated.holes import HOLES, reopen
from proofs_tests.tools.tests.scripts import ENDS, LISTS, LOOP, SIZE, function, verdict

COUNTING = "k = 0; while n > 0:;     n -= 1;     k += 1;     late = k; return k"
FALSEHOODS = [
    (
        "an invariant sees the last turn",
        function(
            "while n > 0:;     n -= 1; return 0",
            "v.n <= 1",
            invariant_1="v.n >= v.last.n - 1",
            **ENDS,
        ),
    ),
    (
        "an invariant sees the last turn",  # And so does the variant of this endless loop.
        function(
            "k = 1; while n != 0:;     n += 1; return 0",
            requires="v.k == 0",
            more=", k: int",
            variant_1="1 - v.last.k",
        ),
    ),
    (
        "only the outer class is checked",
        function(
            "s = (0,); while n > 0:;     n -= 1;     s = tuple(xs); return len(s)",
            "v.result == 1",
            **ENDS,
        ),
    ),
    (
        "a clause can ask what is bound",
        function(
            f"late = None; {COUNTING}",
            "v.result <= 5",
            invariant_1='hasattr(v, "late") or v.k <= 5',
            **ENDS,
        ),
    ),
    (
        "any other list stands for its identity",
        SIZE
        + function(
            "ys.append(ys[0]); return 0",
            "size(v.ys) == size(v.old.ys)",
            "len(v.ys) > 0",
            ", ys: list[T]",
            **LISTS,
        ),
    ),
    (
        "None is the integer 0",
        function("xs[0] = None; return 0", "v.xs[0] == 0", "len(v.xs) > 0", **LISTS),
    ),
    (
        "a negative divisor is Euclid's",
        "@lemma()\ndef claim(n: int):\n    yield given(n == -2)\n    return 7 // n == -3",
    ),
    (
        "a negative divisor is Euclid's",
        function(
            "k = 7; while n > 0:;     n -= 1;     k += 0; return k",
            "v.result // -2 == -3",
            invariant_1="v.k == 7",
            **ENDS,
        ),
    ),
    (
        "a lemma's inner lists are the outer",
        "@lemma()\ndef claim(rows: list[list[int]]):\n    return len(rows[0]) == len(rows)",
    ),
    (
        "both sides are read in one state",
        function("return push(xs)", "len(v.xs) == len(v.xs if v.n > 0 else v.old.xs)", **LISTS),
    ),
    (
        "a lemma's instance is a value",
        """
        @lemma()
        def true(n: int):
            return n == n
        @lemma()
        def claim(n: int):
            return true(0) != true(1) or n != 5
        """,
    ),
    (
        "a forgotten variable stays bound",
        function(COUNTING.replace("return k", "k = late; return 0"), **ENDS),
    ),
    (
        "a forgotten variable stays bound",
        function(COUNTING.replace("return k", "return int(late is None)"), "v.result == 1", **ENDS),
    ),
    (
        "a field named length is a length",
        "class Shelf:\n    def __init__(self, length):\n        self.length = length\n"
        "layout(Shelf, length=int)\n" + function("return 1 if Shelf(0) else 0", "v.result == 0"),
    ),
    (
        "floats are reals",
        function("return int(x // 2 * 2 == x)", "v.result == 1", more=", x: float"),
    ),
    (
        "== on lists is identity",
        function("return 0", "v.xs != v.ys", "v.xs is not v.ys", ", ys: list[int]"),
    ),
]
_NAMES = [hole for hole, _ in FALSEHOODS]


@pytest.mark.parametrize(("hole", "source"), FALSEHOODS, ids=_NAMES)
def test_it_is_proved_with_the_hole_and_not_without(hole, source):
    assert verdict(source).startswith(("refused", "not proved"))
    assert verdict(source, prepare=partial(reopen, hole)) == "proved"


def test_every_hole_has_a_falsehood():
    assert set(_NAMES) == set(HOLES)


@pytest.mark.parametrize(
    "body",
    [
        "s: tuple[int, ...] = (0,); " + LOOP.format("s = (*s, n)"),
        "ys: list[Any] = [None] * 3; return ys[0]",
        "ys = [a]; xs = ys; xs.append(0); return 0",
        "pair = 0, 0; " + LOOP.format("pair = 0, a"),
        "x = y = None; "
        + LOOP.format("x, y = n, 0").replace("return 0", "return (x, 0) == (y, 0)"),
    ],
)
def test_no_value_changes_its_type_unseen(body):
    loops = ENDS if "while" in body else {}
    assert verdict(function(body, **LISTS, **loops)).startswith(("refused", "not proved"))
