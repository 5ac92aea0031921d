"""Audit well-known sorts, for the table in docs/audit.md. It needs NumPy, node, g++ and rustc.

PYTHONPATH=examples python benchmarks/real_sorts.py
"""

import heapq
import os
import subprocess
import tempfile
from math import log2
from pathlib import Path

import numpy as np
import piped
import qsort

from lesort import audit

ROOT = Path(__file__).parents[1]
GENEROUS = 10  # Times m * log m, so that no count is cut short.


def heapsort(items):
    heapq.heapify(items)
    return [heapq.heappop(items) for _ in range(len(items))]


def of_numpy(kind):
    return lambda items: np.sort(np.array(items, dtype=object), kind=kind)


def of_program(command):
    def sort(items):
        os.environ["SORTER"] = command
        return piped.sort(items)

    return sort


def line(name, sorter):
    found = audit.run(
        sorter=sorter, bound=lambda values, _: GENEROUS * len(values) * log2(len(values))
    )
    faults = {row.fault for row in found.rows} - {None}
    if faults - {"stability"}:
        raise SystemExit(f"{name} {found.failure.detail}")
    row, stable = found.tightest, "no" if faults else "yes"
    ratio = row.comparisons / (row.size * log2(row.size))
    return f"| {name} | {stable} | {ratio:.2f} | {row.adversary} | {row.size:,} |"


def main():
    with tempfile.TemporaryDirectory() as folder:
        for compiler, suffix in (("g++", "cpp"), ("rustc", "rs")):
            source = ROOT / f"benchmarks/foreign/sort.{suffix}"
            subprocess.run([compiler, "-O", source, "-o", f"{folder}/{suffix}"], check=True)
        sorts = {"`sorted`": sorted, "`heapq`": heapsort}
        sorts |= {f"NumPy `{kind}`": of_numpy(kind) for kind in ("quicksort", "heapsort", "stable")}
        sorts |= {
            "C `qsort`": qsort.sort,
            "C++ `std::sort`": of_program(f"{folder}/cpp"),
            "C++ `std::stable_sort`": of_program(f"{folder}/cpp stable"),
            "Rust `sort_unstable_by`": of_program(f"{folder}/rs"),
            "Rust `sort_by`": of_program(f"{folder}/rs stable"),
            "JavaScript `sort`": of_program(f"node '{ROOT}/examples/sort.js'"),
        }
        for name, sorter in sorts.items():
            print(line(name, sorter), flush=True)


if __name__ == "__main__":
    main()
