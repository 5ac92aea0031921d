"""Which of the shipped functions the proofs read."""

import inspect
import re

from proofs_tests.tools.gate.stand_in import replaced
from proofs_tests.tools.gate.table import PROOFS, import_all
from proofs_tests.tools.kernel import semantics
from proofs_tests.tools.kernel.contracts import Contract
from proofs_tests.tools.kernel.paths import path
from proofs_tests.tools.kernel.source import source_of

CONTRACTS = [proof for proof in PROOFS if isinstance(proof.statement, Contract)]


def read_by(proof):
    """The shipped functions that it reads, and whether it runs each as code. Nothing is proved."""
    found = {}

    def noting(function):
        if function.__module__.startswith("lesort"):
            found[function] = found.get(function) or not path.in_formula
        return source_of(function)

    def granting(label, claim):
        path.facts.append(claim)

    with replaced(semantics, source_of=noting), replaced(path, prove=granting):
        proof.statement.verify()
    return found


def functions_in(owner, module):
    """All that a module or a class defines. A protocol's methods have no code."""
    for member in vars(owner).values():
        member = getattr(member, "fget", None) or inspect.unwrap(member)
        if getattr(member, "__module__", None) != module.__name__:
            continue
        if inspect.isfunction(member):
            yield member
        elif inspect.isclass(member) and not getattr(member, "_is_protocol", False):
            yield from functions_in(member, module)


def unread_in(package):
    modules = [package, *import_all(package)]
    functions = {function for module in modules for function in functions_in(module, module)}
    return sorted(function.__qualname__ for function in unread_among(functions))


def unread_among(functions):
    """Those that have no contract, and that no contract's proof runs."""
    unread = functions - {proof.statement.function for proof in CONTRACTS}
    for proof in CONTRACTS:
        # Reading a proof takes time, so pass over one whose function names none of these.
        if any(_names(proof.statement.function, each) for each in unread):
            unread -= {function for function, is_run in read_by(proof).items() if is_run}
    return unread


def _names(caller, function):
    """It calls the function, or hands it to `require`."""
    name = function.__qualname__.removesuffix(".__init__").rpartition(".")[2]
    return re.search(rf"\b{name}\(|require\w*\([\w.]*\b{name},", source_of(caller))
