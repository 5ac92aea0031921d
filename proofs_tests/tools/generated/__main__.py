"""Longer runs of the generated programs, on two processes.

`python -m proofs_tests.tools.generated PROGRAMS SEED` looks for a new hole in the kernel.
`python -m proofs_tests.tools.generated holes` reopens known ones, and fails if one is missed.
"""

import sys
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context

from proofs_tests.tools.generated.holes import ELUSIVE, HOLES, reopen
from proofs_tests.tools.generated.trial import row

_MOST_FOR_A_HOLE = 5000


def find(hole):
    outcome = row(hole, _MOST_FOR_A_HOLE, deep=True).run(partial(reopen, hole))
    found = outcome.verdict == "refuted" and "FalseProof" in outcome.detail
    print(f"{'found' if found else 'MISSED'} after {outcome.paths:,} programs: {hole}", flush=True)
    return found


def hunt(programs, seed):
    outcome = row("hunt", programs, seed=seed, cpu_seconds=10 * programs).run()
    print(f"{outcome.verdict}: {outcome.paths:,} programs in {outcome.seconds:.0f} s", flush=True)
    print(outcome.detail, end="")
    return outcome.verdict == "passed"


if __name__ == "__main__":
    with ProcessPoolExecutor(2, get_context("fork")) as pool:
        if sys.argv[1:] == ["holes"]:
            results = list(pool.map(find, [hole for hole in HOLES if hole not in ELUSIVE]))
        else:
            programs, seed = map(int, sys.argv[1:])
            results = list(pool.map(hunt, [programs // 2] * 2, [2 * seed, 2 * seed + 1]))
    sys.exit(not all(results))
