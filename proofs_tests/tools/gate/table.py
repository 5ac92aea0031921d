"""The one table of obligations and faults, gathered from the results' folders."""

import importlib
import inspect
import pkgutil
from dataclasses import replace

import lesort
import lesort_spec
from lesort.lemmas import TITLES
from lesort_spec.claims import LEMMA_OF, STATEMENT_OF
from proofs_tests import adaptive, paper, ranking, referee
from proofs_tests.tools.gate.proved import Tried, proved
from proofs_tests.tools.gate.second_executor import CrossHairExecutor
from proofs_tests.tools.gate.second_solver import Reconfirmed
from proofs_tests.tools.generated import trial
from proofs_tests.tools.kernel.contracts import Contract
from proofs_tests.tools.kernel.statements import STATED, Axiom, Lemma
from proofs_tests.tools.running import drivers


def import_all(package):
    found = pkgutil.walk_packages(package.__path__, f"{package.__name__}.")
    names = (each.name for each in found if "__" not in each.name and ".test_" not in each.name)
    return [importlib.import_module(name) for name in names]


def uncovered(obligations):
    """The names of the specification's predicates that none of these obligations covers."""
    covered = {predicate for obligation in obligations for predicate in obligation.covers}
    return [predicate.__name__ for predicate in LEMMA_OF if predicate not in covered]


def tier(deep):
    return [obligation for obligation in OBLIGATIONS if obligation.deep == deep]


import_all(lesort_spec)  # A predicate registers itself when its module is imported.
# So does a statement. None can be relied on without being in these lists.
_MODULES = [module for room in (paper, referee, adaptive, ranking) for module in import_all(room)]
import_all(lesort)  # The kernel must see every subclass.
AXIOMS = [each for each in STATED if isinstance(each, Axiom)]
PROOFS = [proved(each) for each in STATED if each not in AXIOMS]
# Definitions and lemmas run no code, so only a contract has paths and arithmetic to redo.
RECHECKS = [
    replace(each, name=f"{each.name} again", executor=CrossHairExecutor, deep=True)
    for each in PROOFS
    if isinstance(each.statement, Contract)
]
RECHECKS += [Reconfirmed.of(each) for each in PROOFS]

_CHECKS = [module for module in _MODULES if module.__name__.endswith(".checks")]
BOUNDED = [obligation for module in _CHECKS for obligation in module.OBLIGATIONS]
OBLIGATIONS = [*trial.OBLIGATIONS, *drivers.OBLIGATIONS, *BOUNDED]
FAULTS = [fault for module in _CHECKS for fault in module.FAULTS]


def rows(deep, prove):
    """What a run must meet, each with the name of the module that states it."""
    for proof in RECHECKS if deep else (Tried(**vars(each)) for each in PROOFS):
        yield proof.statement.module, proof
    for module in () if prove else (trial, drivers, *_CHECKS):
        stated = [*module.OBLIGATIONS, *getattr(module, "FAULTS", ())]
        yield from ((module.__name__, row) for row in stated if row.deep == deep)


def concluded(row):
    """The results whose statements a proof concludes with."""
    statement = getattr(row, "statement", None)
    ending = statement.script.get("ensures") if isinstance(statement, Contract) else None
    source = inspect.getsource(ending or statement.function) if statement else ""
    ends = source if ending else source.rpartition("return ")[2] * isinstance(statement, Lemma)
    stated = {name: STATEMENT_OF.get(title) for name, title in TITLES.items()}
    return [name for name, each in stated.items() if each and f"{each.__name__}(" in ends]


def lacking():
    """For each result of the paper, which of the three checks does not call its statement."""
    for name, title in TITLES.items():
        tools = {each.tool for each in tier(False) if STATEMENT_OF.get(title) in each.covers}
        tools |= {each.tool for each in PROOFS if name in concluded(each)}
        if title not in ("Entropy", "Logarithms"):  # These are definitions, and not the paper's.
            yield from (f"{title}, by {t}" for t in {"kernel", "CrossHair", "Hypothesis"} - tools)
