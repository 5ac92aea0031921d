"""A Hypothesis strategy for a program, its input, and the clauses to try of it."""

import re
import textwrap
from dataclasses import dataclass, field

from hypothesis import strategies as st

from proofs_tests.tools.generated.grammar import INSIDE, OUTSIDE

_HOLE = re.compile(r"<([a-z]+)>")
_EXPRESSIONS = "int", "bool", "list", "tuple", "cell", "rows", "index", "divisor", "number", "item"
_SEQUENCES = "xs", "ys", "t", "rows", "flags", "marks", "things"


@dataclass
class Program:
    """Without a body, it is a lemma. Each guess is a script's name and a line for that script."""

    values: dict
    definition: str = ""
    formulas: list = field(default_factory=list)  # To evaluate on the real run, and then deny.
    body: str = ""
    guesses: list = field(default_factory=list)
    helper: str = "pass"
    helper_guesses: list = field(default_factory=list)
    shapes: set = field(default_factory=set, repr=False)


class _Writer:
    def __init__(self, random, program, outside):
        self.random, self.program, self.outside, self.loops = random, program, outside, 0

    def write(self, language, sort, depth=2):
        shapes = INSIDE[language, sort]
        if depth <= 0:
            shapes = [
                each for each in shapes if not set(_HOLE.findall(each)) & {*_EXPRESSIONS}
            ] or shapes
        shape = self.random.choice(shapes)
        if self.outside and self.outside[:2] == (language, sort) and depth >= 0:
            shape = self.outside[2] if self.random.random() < 0.5 else shape
        self.program.shapes.add((language, sort, shape))
        text = _HOLE.sub(lambda hole: self.write(language, hole[1], depth - 1), shape)
        return f"({text})" if sort in _EXPRESSIONS and not re.fullmatch(r"[\w.]+", text) else text

    def code(self, sort):
        return self.write("code", sort, self.random.randint(1, 2))

    def formula(self, sort, counter="n"):
        return re.sub(r"\bN\b", counter, self.write("formula", sort))

    def frame(self, sort):
        return f"yield from ({', '.join(self.formula(sort) for _ in range(4))})"

    def block(self, counters, exits):
        lines = []
        for _ in range(self.random.randint(1, 2)):
            kind = self.random.choice(["statement"] * 5 + ["if", "exit", "while", "for"])
            if kind in ("while", "for") and counters and self.loops < 2:
                lines.append(self.loop(kind, *counters))
            elif kind == "exit":
                lines.append(f"if {self.code('bool')}:\n    {self.code(self.random.choice(exits))}")
            elif kind == "if":
                branches = f"    {self.code('statement')}\nelse:\n    {self.code('statement')}"
                lines.append(f"if {self.code('bool')}:\n{branches}")
            else:
                lines.append(self.code("statement"))
        return "\n".join(lines)

    def loop(self, kind, counter, *others):
        self.loops = loop = self.loops + 1
        invariants = [self.formula("invariant", counter) for _ in range(2)]
        invariants += [f"len(v.{name}) >= 2" for name in _SEQUENCES]
        invariants += [f"v.{counter} >= 0"] * (kind == "while")
        guesses = [(f"invariant_{loop}", f"yield {each}") for each in invariants]
        if self.random.random() < 0.3:
            guesses.append((f"changes_{loop}", self.frame("frame")))
        if kind == "while":
            variants = self.formula("variant", counter), f"v.{counter}"
            guesses += [(f"variant_{loop}", f"return {each}") for each in variants]
        self.program.guesses += guesses
        head = re.sub(r"\bN\b", counter, self.code(kind).replace(": ", ":\n    ", 1))
        body = self.block(others, ["exit", "break"]) + self.random.choice(["", "\nlate = k"])
        return f"{head}\n{textwrap.indent(body, '    ')}"


def _values(random):
    """A string names another argument, with which this one is shared."""

    def row():
        return [random.randint(-2, 5) for _ in range(random.randint(2, 3))]

    values = {name: random.randint(low, 4) for name, low in [("n", 0), ("j", 0), ("k", -3)]}
    values |= {"xs": row(), "ys": random.choice(["xs", row()]), "t": tuple(row()), "keys": row()}
    values |= {"a": row(), "b": random.choice(["a", row()]), "c": random.choice([None, "a"])}
    values |= {
        "marks": [each > 0 for each in row()],
        "things": random.choice(["xs", row()]),
        "ks": row(),
    }
    return values | {"rows": [row(), random.choice(["xs", row()])], "x": 3.0}


def _program(random, outside):
    writer = _Writer(random, program := Program(_values(random)), outside)
    program.definition = writer.formula("definition")
    program.formulas = [writer.formula(random.choice(["int", "bool"])) for _ in range(2)]
    if random.random() < 0.15:
        return program
    parts = [writer.block(("n", "j"), ["exit"]), writer.code("statement")]
    if writer.loops == 0 and random.random() < 0.5:
        loop = writer.loop(random.choice(["while", "while", "for"]), "n", "j")
        parts[random.randint(0, 1) : 1] = [loop]
    program.body = "\n".join(parts)
    if random.random() < 0.2:
        program.guesses.append(("changes", writer.frame("frame")))
    program.helper = writer.code("helper").replace("; ", "\n")
    program.helper_guesses = [("ensures", f"yield {writer.formula('promise')}") for _ in range(3)]
    program.helper_guesses.append(("changes", writer.frame("change")))
    return program


@st.composite
def programs(draw):
    # Left to choose each shape itself, Hypothesis repeats too much of its earlier programs.
    random = draw(st.randoms(use_true_random=True))
    outside = random.choice(OUTSIDE) if random.random() < 0.75 else None
    while True:
        program = _program(random, outside)
        if outside is None or outside in program.shapes:
            return program
