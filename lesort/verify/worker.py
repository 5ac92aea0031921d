"""One tool on one contract, in a process of its own, since faulty code may never return."""

import json
import sys
import time
from dataclasses import asdict

from lesort import lemmas
from lesort._build import COMPILED
from lesort.verify.contract import Contract

EXAMPLES = 100


def main() -> None:
    tool, name, seed, seconds = sys.argv[1:]
    result, _, function = name.partition(".")
    (contract,) = (Contract(f) for f in lemmas._contracts(result) if f.__name__ == function)
    start = time.process_time()
    if tool == "CrossHair":
        from lesort.verify.symbolic import confirm

        domain, types = contract.domain, contract.types.values()
        outcome = confirm(contract.check, contract.given, types, float(seconds))
    else:
        from lesort.verify.sampled import sample
        from lesort.verify.strategies import DRAWN

        domain, arguments = DRAWN[name]
        outcome = sample(contract.check, arguments, EXAMPLES, int(seed))
    outcome.seconds = round(time.process_time() - start, 1)
    found = outcome.counterexample if outcome.verdict == "refuted" else None
    script = None if found is None else contract.script(found)
    more = {"domain": domain, "compiled": COMPILED, "counterexample": script}
    print(f"\n{json.dumps(asdict(outcome) | more)}")
