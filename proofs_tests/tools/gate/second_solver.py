"""Every question that Z3 found contradictory, put to cvc5. It may give up, but not disagree."""

from dataclasses import dataclass

import cvc5
import z3

from proofs_tests.tools.gate.proved import Proved
from proofs_tests.tools.gate.stand_in import replaced
from proofs_tests.tools.kernel import paths

_WORK = 300_000  # In cvc5's own units, which a busy machine does not change.
_MILLISECONDS = 5000  # Some of its nonlinear steps count no work.


def second_opinion(facts):
    """Whether cvc5 finds the facts contradictory, or None if it cannot tell."""
    question = z3.Solver()
    # Z3 writes an empty conjunction in a way that is not SMT-LIB.
    question.add(z3.substitute(z3.And(facts), (z3.And([]), z3.BoolVal(True))))
    solver = cvc5.Solver(cvc5.TermManager())
    for option, value in {"rlimit-per": _WORK, "tlimit-per": _MILLISECONDS}.items():
        solver.setOption(option, str(value))
    parser = cvc5.InputParser(solver)
    language = cvc5.InputLanguage.SMT_LIB_2_6
    parser.setStringInput(language, f"(set-logic ALL){question.sexpr()}", "question")
    while not (command := parser.nextCommand()).isNull():
        if complaint := command.invoke(solver, parser.getSymbolManager()):
            raise RuntimeError(complaint)
    answer = solver.checkSat()
    return None if answer.isUnknown() else answer.isUnsat()


@dataclass(frozen=True, kw_only=True)
class Reconfirmed(Proved):
    tool = "cvc5"
    success = "not contradicted"

    @classmethod
    def of(cls, proof):
        return cls(**vars(proof) | {"name": f"{proof.name} by cvc5", "deep": True})

    def explore(self, outcome):
        first, opinions = paths.contradictory, []

        def asking_both(facts, options):
            if answer := first(facts, options):
                opinions.append(second_opinion(facts))
            return answer

        with replaced(paths, contradictory=asking_both):
            super().explore(outcome)
        outcome.share = opinions.count(True), len(opinions)
        if False in opinions:
            outcome.verdict = "contradicted"
            outcome.detail = f"cvc5 found a model for question {opinions.index(False) + 1}"
