"""Definitions, axioms and lemmas, and the order that keeps them from being circular."""

import inspect
from contextlib import contextmanager, suppress
from traceback import walk_stack
from typing import get_type_hints

import z3

from proofs_tests.tools.kernel import formulas, values
from proofs_tests.tools.kernel.formulas import Step, fit, sort_of
from proofs_tests.tools.kernel.kinds import item_of
from proofs_tests.tools.kernel.paths import Ended, Executor, Refused, Unproved, path
from proofs_tests.tools.kernel.semantics import STAND_INS, run
from proofs_tests.tools.kernel.values import ROW, Term, number, truth, view

STATED = []  # In order. Each may rely only on earlier ones, so no argument is circular.


@contextmanager
def _as_formula():
    before, path.in_formula = path.in_formula, True
    try:
        yield
    finally:
        path.in_formula = before


@_as_formula()
def read(script, *args):
    """What a script yields, each with its place, and what it returns."""
    steps, outcome = [], run(script, *args)
    try:
        while inspect.isgenerator(outcome):
            step, line = next(outcome), outcome.gi_frame.f_locals["__line"]
            steps.append((f"{script.__qualname__}, line {line}", step))
    except StopIteration as stop:
        outcome = stop.value
    return steps, outcome


@_as_formula()
def establish(steps):
    for label, step in steps:
        if isinstance(step, Step) and not step.is_premise:
            path.facts.append(step.fact())
        else:
            path.prove(label, truth(step))


class Statement:
    labels = frozenset()

    def __init__(self, function, uses=(), decreases=None, faults=(), /, **types):
        self.function, self.uses, self.decreases, self.faults = function, uses, decreases, faults
        self.name, self.types = function.__qualname__, get_type_hints(function) | types
        self.signature, self.rank = inspect.signature(function), len(STATED)
        self.anything = [...] * len(self.signature.parameters)
        files = (frame for frame, _ in walk_stack(None) if frame.f_code.co_name == "<module>")
        self.module = next(files).f_globals["__name__"]  # Where it is stated.
        STATED.append(self)
        STAND_INS[self] = self

    def everywhere(self):
        return []

    def rely(self):
        if self.rank > path.proof.rank or (self is path.proof and self.decreases is None):
            raise Refused(f"relies on {self.name}: stated later, or itself without a measure")

    def bound(self, args):
        arguments = self.signature.bind(*args)
        arguments.apply_defaults()
        return arguments.arguments

    def viewed(self, args, unknowns=None):
        """The arguments without the heap, and their terms. Each `...` joins the `unknowns`."""
        views, terms = [], []
        for name, value in self.bound(args).items():
            is_list = (kind := self.types[name]) == list[int]  # Its contents stand for it.
            if value is ... and unknowns is not None:
                held = [path.fresh(name, ROW)] * is_list + [path.fresh(name, sort_of(kind))]
                unknowns += held
            elif is_list and item_of(values.type_of(value), "state a fact about"):
                held = [value.read("items"), value.length().term]
            elif kind is not int and isinstance(self, Unread):
                raise Refused(f"{self.name} could not tell that its {name} had changed")
            else:
                held = [fit(value, kind)]
            heap = {(list, "items"): {None: held[0]}, (list, "length"): {None: held[-1]}}
            views.append(values.Ref(None, kind, heap) if is_list else view(*held, kind, {}))
            terms += held
        return views, terms

    def measure(self, args):
        if isinstance(self.decreases, str):
            return number(self.bound(args)[self.decreases])
        return number(run(self.decreases, *args))

    def verify(self, executor=None):
        """Raise unless every path meets every obligation. Returns the number of paths."""
        if inspect.getfullargspec(self.function).varargs:
            raise Refused(f"no rule for a statement about any number of arguments: {self.name}")
        path.begin(self, executor or Executor())
        paths = []

        def work():
            path.restart()
            for used in self.uses:
                used.rely()
                path.facts += used.everywhere()
            with suppress(Ended):
                self.check()
            paths.append(None)

        path.executor.explore(work)
        if missed := self.labels - path.reached:
            raise Unproved(f"vacuous: never reached {', '.join(sorted(missed))}", None)
        return len(paths)


def falls(before, after):
    return z3.And(after >= 0, after < before)


class _Function(Statement):
    def __init__(self, function, /, *options, **types):
        super().__init__(function, *options, **types)
        STAND_INS[function] = self

    def symbol(self, terms, fuel):
        sorts = [*(term.sort() for term in terms), sort_of(self.types["return"])]
        return z3.Function(f"{self.name}#{self.rank}" + "'" * fuel, *sorts)

    def apply(self, *args):
        self.rely()
        (_, terms), heap = self.viewed(args), {} if path.in_formula else None
        return view(self.symbol(terms, 0)(*terms), self.types["return"], heap)


class Definition(_Function):
    """A total function, opaque to a proof that neither lists it in `uses` nor unfolds it."""

    def body(self, args):
        return fit(run(self.function, *args), self.types["return"])

    def unfold(self, *args):
        return Step(lambda: self.apply(*args).term == self.body(self.viewed(args)[0]))

    def everywhere(self):
        """Unfold each use twice and no further: the body's own uses go under another name."""
        args, terms = self.viewed(self.anything, [])
        body, names = self.body(args), [self.symbol(terms, fuel) for fuel in range(3)]
        holes, facts = [z3.Var(index, term.sort()) for index, term in enumerate(terms)], []
        for name, inner in zip(names, names[1:] if self.decreases else names[:1], strict=False):
            unfolded = z3.substitute_funs(body, (names[0], inner(*holes)))
            fact = z3.And(name(*terms) == unfolded, name(*terms) == inner(*terms))
            facts.append(z3.ForAll(terms, fact, patterns=[name(*terms)]))
        return facts

    def check(self):
        """Each recursive use has a smaller measure, under the conditionals that lead to it."""
        args, terms = self.viewed(self.anything, [])
        symbol, measure = self.symbol(terms, 0), self.decreases and self.measure(args)
        pending = [(self.body(args), z3.BoolVal(True))]
        while pending:
            term, guard = pending.pop()
            if z3.is_app(term) and term.decl().eq(symbol):
                inner = z3.substitute(measure, *zip(terms, term.children(), strict=True))
                path.prove("it ends", z3.Implies(guard, falls(measure, inner)))
            guards = [guard] * len(term.children())
            if z3.is_app_of(term, z3.Z3_OP_ITE) and f"#{self.rank}|" not in term.arg(0).sexpr():
                guards[1:] = z3.And(guard, term.arg(0)), z3.And(guard, z3.Not(term.arg(0)))
            if z3.is_quantifier(term) and f"#{self.rank}|" in term.sexpr():
                raise Refused("a definition recurs under a quantifier")
            pending += [] if z3.is_quantifier(term) else zip(term.children(), guards, strict=True)


class Lemma(Statement):
    """It yields `given` premises and the steps of its proof, and returns its conclusion."""

    labels = frozenset({"the conclusion"})

    def read(self, args):
        steps, conclusion = read(self.function, *args)
        given = [each for each in steps if isinstance(each[1], Step) and each[1].is_premise]
        premises = z3.And([step.fact() for _, step in given])
        return premises, [each for each in steps if each not in given], truth(conclusion)

    def apply(self, *args):
        """An instance. Where an argument is `...`, it holds for every value."""

        def body():
            self.rely()
            filled, _ = self.viewed(args, formulas.quantifiers[-1][0])
            premises, _, conclusion = self.read(filled)
            if self is path.proof:
                premises = z3.And(premises, falls(self.measure(self.args), self.measure(filled)))
            return [Term(z3.Implies(premises, conclusion))]

        return Step(lambda: formulas.quantify(all, body).term)

    def everywhere(self):
        return [self.apply(*self.anything).fact()]

    def check(self):
        self.args, _ = self.viewed(self.anything, [])
        premises, steps, conclusion = self.read(self.args)
        path.facts.append(premises)
        establish(steps)
        path.reach("the conclusion")
        path.prove(f"the conclusion of {self.name}", conclusion)


class Axiom(Lemma):
    """Assumed. The gate's report prints each one."""


class Unread(_Function, Axiom):
    """Assumed to change nothing and to depend on its arguments alone. Its value is unknown."""

    stand_in, everywhere, changes_nothing = _Function.apply, Statement.everywhere, True
