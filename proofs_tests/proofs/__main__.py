"""While writing a proof: `python -m proofs_tests.proofs ROOM.MODULE [NAME ...] [--faults]`."""

import importlib
import sys
from functools import partial

from proofs_tests.gate.proved import proved, seed, topic
from proofs_tests.kernel.statements import STATED, Axiom

module, *names = (word for word in sys.argv[1:] if word != "--faults")
importlib.import_module(f"proofs_tests.proofs.{module}")
for statement in STATED:
    wanted = not names or statement.name.rpartition(".")[2] in names
    if topic(statement) == module and wanted and not isinstance(statement, Axiom):
        outcome = proved(statement).run()
        print(f"{statement.name}: {outcome.verdict} in {outcome.seconds:.1f} s. {outcome.detail}")
        for fault in statement.faults if "--faults" in sys.argv else ():
            outcome = proved(statement).run(partial(seed, statement, fault))
            print(
                f"    with {fault[-1]!r}: {outcome.verdict} in {outcome.seconds:.1f} s.",
                outcome.detail,
            )
