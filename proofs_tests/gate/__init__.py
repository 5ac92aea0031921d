"""The gate: what a module of `lemmas` needs in order to state its obligations and faults."""

from proofs_tests.gate.exhaustive import Exhaustive
from proofs_tests.gate.fault import Fault
from proofs_tests.gate.obligation import reach
from proofs_tests.gate.sampled import Sampled
from proofs_tests.gate.stand_in import replaced
from proofs_tests.gate.symbolic import Symbolic, integers

__all__ = ["Exhaustive", "Fault", "Sampled", "Symbolic", "integers", "reach", "replaced"]
