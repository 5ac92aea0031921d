"""The gate: what a result's `checks.py` needs in order to state its obligations and faults."""

from dataclasses import replace

from lesort.verify.contract import Contract
from lesort.verify.strategies import DRAWN
from proofs_tests.tools.gate.exhaustive import Exhaustive
from proofs_tests.tools.gate.fault import Fault
from proofs_tests.tools.gate.obligation import reach
from proofs_tests.tools.gate.sampled import Sampled
from proofs_tests.tools.gate.stand_in import replaced
from proofs_tests.tools.gate.symbolic import Symbolic, integers

__all__ = ["Exhaustive", "Fault", "Sampled", "Symbolic", "integers", "reach", "replaced", "shipped"]
__all__ += ["wider"]


def shipped(function, *covers):
    """The two rows of a contract of `lesort.lemmas`, which `lesort verify` runs too."""
    contract = Contract(function)
    name, check, (domain, drawn) = contract.name, contract.check, DRAWN[contract.name]
    types = tuple(contract.types.values())
    return (
        Symbolic(
            name, contract.domain, check, arguments=types, given=contract.given, covers=covers
        ),
        Sampled(f"{name}-sampled", domain, check, arguments=drawn, covers=covers),
    )


def wider(rows, domain, *arguments, given):
    """The same contract under CrossHair, on a domain that takes too long for `lesort verify`."""
    name = f"{rows[0].name} on {domain}"
    return replace(rows[0], name=name, domain=domain, arguments=arguments, given=given, deep=True)
