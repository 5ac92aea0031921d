"""One path through a function: its facts, its heap, and the questions that it puts to Z3."""

from itertools import count

import z3

# Tried in turn. The limits are in Z3's own units, which a busy machine does not change.
_LINEAR = {"rlimit": 1_500_000, "arith.nl": False}
_ATTEMPTS = (_LINEAR, {"rlimit": 500_000}, {"rlimit": 1_500_000, "random_seed": 1})
_GLANCE = _LINEAR | {"rlimit": 50_000}


class Refused(BaseException):
    """The kernel has no rule for this."""


class Unproved(BaseException):
    """Z3 found a counterexample to an obligation, or no proof of it."""


class Ended(BaseException):
    """The path has come back to a loop head, raised, or cannot happen."""


def contradictory(facts, options):
    context = z3.Context()  # Of its own, so that earlier questions cannot sway the answer.
    solver = z3.SimpleSolver(ctx=context)
    solver.set(auto_config=False, mbqi=False, **{"array.extensional": False}, **options)
    terms = (z3.Ast * len(facts))(*(fact.ast for fact in facts))  # `z3.And` is slow on so many.
    solver.add(z3.BoolRef(z3.Z3_mk_and(z3.main_ctx().ref(), len(terms), terms)).translate(context))
    return solver.check() == z3.unsat


class Executor:
    """Runs `work` once for each path. At a fork it takes one side, and the other in a later run."""

    def explore(self, work):
        self._pending = [[]]
        while self._pending:
            self._script, self._taken = self._pending.pop(), []
            work()

    def decide(self, condition):
        if len(self._taken) < len(self._script):
            side = self._script[len(self._taken)]
        else:
            side = not contradictory([*path.facts, condition], _GLANCE)
            if side and not contradictory([*path.facts, z3.Not(condition)], _GLANCE):
                self._pending.append([*self._taken, False])
        self._taken.append(side)
        return side

    def operate(self, operation, a, b):
        """Z3 divides as Python does if the divisor is positive, which the caller has proved."""
        return a / b if operation.__name__ == "floordiv" else operation(a, b)


class Path:
    def begin(self, proof, executor):
        self.proof, self.executor, self.reached, self._proved = proof, executor, set(), set()

    def restart(self):
        self.facts, self.heap, self.building, self.in_formula = [], {}, {}, True
        self._names, self._history, self.frame = count(), (), None
        self.heap["allocated"], self.heap["compared"] = self.fresh("allocated"), self.fresh("count")
        self.facts.append(self.heap["allocated"] >= 1)

    def fresh(self, name, sort=None):
        return z3.Const(f"{name}%{next(self._names)}", z3.IntSort() if sort is None else sort)

    def branch(self, condition):
        if self.in_formula:
            raise Refused("a formula cannot branch: use a conditional expression")
        side = self.executor.decide(condition)
        self._history += (side,)
        self.facts.append(condition if side else z3.Not(condition))
        return side

    def prove(self, label, claim):
        """Show that the facts imply the claim, which then joins them."""
        place = self._history, len(self.facts)  # A path is run again up to each of its forks.
        if place not in self._proved and not z3.is_true(z3.simplify(claim)):
            denied = [*self.facts, z3.Not(claim)]
            if not any(contradictory(denied, options) for options in _ATTEMPTS):
                raise Unproved(label, claim)
        self._proved.add(place)
        self.facts.append(claim)

    def reach(self, label):
        if label not in self.reached and not contradictory(self.facts, {"rlimit": 200_000}):
            self.reached.add(label)


path = Path()
