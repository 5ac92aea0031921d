"""Run a generated program, and ask the kernel to prove that what happened cannot happen.

That is the weakest false claim: it is provable if the kernel's model leaves out any part of
the real run, be it the result, an exception, a field, a comparison or an endless loop.
"""

import re
from contextlib import contextmanager

from proofs_tests.tools import kernel
from proofs_tests.tools.gate import Sampled, reach, replaced
from proofs_tests.tools.generated import library, reality, texts
from proofs_tests.tools.generated.grammar import INSIDE
from proofs_tests.tools.generated.library import Box, Caller, Cell, Shelf, T
from proofs_tests.tools.generated.programs import programs
from proofs_tests.tools.kernel import paths
from proofs_tests.tools.kernel.kinds import LAYOUTS
from proofs_tests.tools.kernel.semantics import STAND_INS
from proofs_tests.tools.kernel.statements import STATED

_FIELDS = '(list, "items", "length"), (vec, "items"), (Cell, "count"), (Box, "value")'
_EVERYTHING = "changes", f"yield from ({_FIELDS})"
_DENIAL = re.compile(r"script\.(ensures|raises)|the conclusion")


class FalseProof(AssertionError):
    pass


@contextmanager
def _aside():
    """Generated statements must not join the gate's own."""
    if Cell not in LAYOUTS:
        kernel.layout(Cell, label=int, count=int, mutable=("count",))
        kernel.layout(Shelf, length=int, items=list[int])
        kernel.layout(Box, value=T, mutable=("value",))
        kernel.layout(Caller, step=kernel.OneOf((Cell.bump, library.negated)))
    stated, stand_ins = len(STATED), dict(STAND_INS)
    STAND_INS[library.same] = kernel.lemma()(library.same)
    try:
        with replaced(paths, _ATTEMPTS=paths._ATTEMPTS[:1]):  # Most of these claims are false.
            yield
    finally:
        del STATED[stated:]
        STAND_INS.clear()
        STAND_INS.update(stand_ins)


def _objection(statement):
    """Why the kernel does not prove it, or None. Never reaching a line is no objection here."""
    try:
        statement.verify()
    except paths.Unproved as failure:
        return None if failure.args[0].startswith("vacuous") else failure.args[0]
    except (paths.Refused, Exception) as refusal:  # The gate passes neither.
        return f"refused: {refusal!r}"
    return None


def _culprit(objection, text, guesses):
    """The guess that an objection is to, if any."""
    if place := re.fullmatch(r"script\.(\w+), line (\d+)", objection):
        guess = place[1], text.splitlines()[int(place[2]) - 1].strip()
        return guess if guess in guesses else None
    loop = re.fullmatch(r"loop (\d) ends", objection)
    name = f"variant_{loop[1]}" if loop else "changes" if "frame" in objection else "no guess"
    return next((guess for guess in guesses if guess[0].startswith(name)), None)


def _attempt(scope, function, guesses, certain, **options):
    """Drop each guess that is not proved. Returns the contract, its text and the last objection."""
    guesses = list(guesses)
    while True:
        texts.execute(text := texts.script([*guesses, *certain, _EVERYTHING]), scope)
        for name, value in options.items():
            setattr(scope["script"], name, value)
        if objection := _objection(contract := kernel.contract(function)(scope["script"])):
            STATED.remove(contract)
        if not (objection and (culprit := _culprit(objection, text, guesses))):
            return contract, text, objection
        guesses.remove(culprit)


def _lemma(program, scope, uses):
    """A lemma has no state, so it takes the formulas that need none."""

    def plain(formulas):
        stateless = (each for each in formulas if not re.search(r"count|v\.c\b| is ", each))
        return [re.sub(r"\bv\.(old\.)?", "", each) for each in stateless]

    made, _ = reality.arguments(program.values)
    seen = " and ".join(["True", *reality.facts(plain(program.formulas), scope | made)])
    known = texts.within(plain(reality.described(made)), names := texts.names_in(seen))
    text = texts.define("claim", names, f"yield given({', '.join(known)})\nreturn not ({seen})")
    return text, _objection(kernel.lemma(*uses)(texts.execute(text, scope)["claim"]))


def _contract(program, scope, uses):
    if "helper(" in program.body:
        certain = [("requires", "yield len(v.xs) >= 2"), ("decreases", "return v.n")]
        callee, text, objection = _attempt(scope, scope["helper"], program.helper_guesses, certain)
        if objection and "helper(" in program.helper:
            return text, objection  # Without a contract, the kernel would follow it for ever.
        uses += () if objection else (callee,)
    names, raises = texts.names_of(program), "raise" in program.body
    ending, seen = reality.outcome(scope["f"], program.values, program.formulas, scope)
    known = texts.within(reality.described(reality.arguments(program.values)[0]), names)
    certain = [("requires", f"yield {each}") for each in known] + [
        ("raises", "yield True")
    ] * raises
    if ending == "ensures" or (ending and raises):
        certain.append((ending, f"yield not ({' and '.join(texts.within(seen, names))})"))
    guesses = [guess for guess in program.guesses if texts.within(guess[1:], names)]
    options = {"uses": uses, "compares": "keys" in program.body}
    return _attempt(scope, scope["f"], guesses, certain, **options)[1:]


def objection_to(program):
    source, uses = texts.module(program), ()
    with _aside():
        scope = texts.execute(source, vars(library) | {n: vars(kernel)[n] for n in kernel.__all__})
        size = kernel.definition()(library.size)
        total = kernel.definition("n")(scope["total"])
        if "total(" in f"{program.formulas}{program.guesses}" and _objection(total) is None:
            uses = (total,)
            if not list(reality.facts(["total(3)"], scope)):
                raise FalseProof(f"the definition is proved to end:\n{source}")
        uses += (size,) * ("size(" in f"{program.formulas}{program.guesses}")
        text, objection = (_contract if program.body else _lemma)(program, scope, uses)
    if objection is None:
        raise FalseProof(f"a real run contradicts what is proved of:\n{source}\n{text}")
    return objection


def deny(program):
    if _DENIAL.match(objection_to(program)):  # All else was proved, so the program counts.
        for shape in program.shapes:
            reach(" ".join(shape))


def row(name, examples, sorts=(), **options):
    """Every shape of these sorts must turn up in a program that gets as far as the denial."""
    reaches = (" ".join((*sort, shape)) for sort in sorts for shape in INSIDE[sort])
    return Sampled(
        name,
        f"{examples:,} programs against CPython",
        deny,
        arguments=(programs(),),
        examples=examples,
        shrink=False,
        reaches=tuple(reaches),
        covers=(),
        **options,
    )


_MAIN_SORTS = [("code", sort) for sort in ("statement", "while", "for", "int", "bool", "list")]
_MAIN_SORTS += [("formula", "int"), ("formula", "bool")]
OBLIGATIONS = [
    row("generated-programs", 120, [("code", "while")], seed=0),
    row("generated-programs-long", 1500, _MAIN_SORTS, seed=1, deep=True),
]
