"""While writing a proof: `python -m proofs_tests ROOM.RESULT [NAME ...] [--faults]`."""

import sys
from functools import partial

from proofs_tests.tools.gate.proved import seed, topic
from proofs_tests.tools.gate.table import PROOFS

module, *names = (word for word in sys.argv[1:] if word != "--faults")
for proof in PROOFS:
    statement = proof.statement
    wanted = not names or statement.name.rpartition(".")[2] in names
    if topic(statement).startswith(module) and wanted:
        for fault in (None, *statement.faults * ("--faults" in sys.argv)):
            found = proof.run(partial(seed, statement, fault)) if fault else proof.run()
            name = f"    with {fault[-1]!r}" if fault else statement.name
            print(f"{name}: {found.verdict} in {found.seconds:.1f} s. {found.detail}")
