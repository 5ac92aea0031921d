"""The one table of obligations and faults, gathered from the folders beside this one."""

import importlib
import pkgutil
from dataclasses import replace

import lesort
import lesort_spec
from lesort_spec.claims import LEMMA_OF
from proofs_tests import lemmas, proofs
from proofs_tests.gate.proved import proved, topic
from proofs_tests.gate.second_executor import CrossHairExecutor
from proofs_tests.gate.second_solver import Reconfirmed
from proofs_tests.generated import trial
from proofs_tests.kernel.contracts import Contract
from proofs_tests.kernel.statements import STATED, Axiom
from proofs_tests.running import drivers


def import_all(package):
    found = pkgutil.walk_packages(package.__path__, f"{package.__name__}.")
    return [importlib.import_module(module.name) for module in found if "__" not in module.name]


def uncovered(obligations):
    """The names of the specification's predicates that none of these obligations covers."""
    covered = {predicate for obligation in obligations for predicate in obligation.covers}
    return [predicate.__name__ for predicate in LEMMA_OF if predicate not in covered]


def tier(deep):
    return [obligation for obligation in OBLIGATIONS if obligation.deep == deep]


import_all(lesort_spec)  # A predicate registers itself when its module is imported.
import_all(proofs)  # So does a statement. None can be relied on without being in these lists.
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

_MODULES = [module for module in import_all(lemmas) if not hasattr(module, "__path__")]
BOUNDED = [obligation for module in _MODULES for obligation in module.OBLIGATIONS]
OBLIGATIONS = [*trial.OBLIGATIONS, *drivers.OBLIGATIONS, *BOUNDED]  # The longest start first.
FAULTS = [fault for module in _MODULES for fault in module.FAULTS]

# A result has one name: that of its module, in the specification, `lemmas` and `proofs` alike.
RESULT_OF = {each.name: topic(each.statement) for each in [*PROOFS, *RECHECKS]}
RESULT_OF |= {each.name: "the contracts" for each in drivers.OBLIGATIONS}
RESULT_OF |= {each.name: "the kernel" for each in trial.OBLIGATIONS}
for _module in _MODULES:
    _result = _module.__name__.removeprefix(f"{lemmas.__name__}.")
    RESULT_OF |= {each.name: _result for each in [*_module.OBLIGATIONS, *_module.FAULTS]}
