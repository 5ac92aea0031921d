"""A type checker learns as much from lesort as from the built-ins."""

import shutil
import subprocess
import sys
from pathlib import Path

import lesort
import lesort_spec

PACKAGES = [Path(package.__file__).parent for package in (lesort, lesort_spec)]

# Under --strict an ignore that is not needed is an error, so each one asserts a refusal.
SNIPPET = """
import locale
from fractions import Fraction
from typing import Mapping, assert_type

import lesort

class Plain:
    size: int

def by_size(a: Plain, b: Plain) -> int:
    return a.size - b.size

plain, words = [Plain()], ["b", "a"]

assert_type(lesort.sorted(words), list[str])
assert_type(lesort.sorted({Fraction(1): 0}, reverse=True, order=2), list[Fraction])
assert_type(lesort.sorted(plain, key=lambda item: item.size), list[Plain])
assert_type(lesort.sorted(plain, cmp=by_size, method="paper"), list[Plain])
assert_type(lesort.sorted(words, cmp=locale.strcoll, check="all"), list[str])
assert_type(lesort.sorted(words, key=len, cmp=lambda a, b: a - b), list[str])
assert_type(lesort.sorted([0.5], cmp=lambda a, b: a - b), list[float])
assert_type(lesort.argsort(plain, cmp=by_size), list[int])
assert_type(lesort.groups(words, key=str.lower), list[list[str]])
assert_type(lesort.measure(words, progress=lambda done, total: done / total), lesort.Report)
assert_type(lesort.measure(words).permutation, tuple[int, ...])
assert_type(lesort.measure(words).phases, Mapping[str, int])
assert_type(lesort.entropy(words, 1), float)
assert_type(lesort.budget(words, 1, method="adaptive"), int)
lesort.sort(plain, key=lambda item: item.size, dedupe=True, check="result")
lesort.check_order(plain, cmp=by_size)
lesort.check_order(plain)  # type: ignore[arg-type]
report = lesort.measure(words)
assert_type(lesort.budget(words, report.order, method=report.method), int)
assert_type(lesort.audit.run(words).ok, bool)

def passes_on(method: lesort.Method, check: lesort.Check, options: lesort.Options) -> None:
    lesort.sorted(words, method=method, check=check)
    lesort.sorted(words, **options)

assert_type(lesort.nsmallest(2, words), list[str])
assert_type(lesort.nsmallest(2, plain, lambda item: item.size, dedupe=True), list[Plain])
assert_type(lesort.nlargest(2, plain, cmp=by_size, workers=4), list[Plain])
assert_type(lesort.Ranking(plain, top=1).run(by_size), list[Plain])
assert_type(lesort.Ranking(words, key=len).ask(), list[lesort.Question[int]])
assert_type(lesort.Ranking(words, key=len).result(), list[str])

lesort.nlargest(2, plain)  # type: ignore[type-var]
lesort.Ranking(words).run(by_size)  # type: ignore[arg-type]
_ = lesort.Ranking(plain).arun(by_size)  # type: ignore[arg-type]
sorted(plain)  # type: ignore[type-var]
lesort.sorted(plain)  # type: ignore[type-var]
lesort.sort(plain)  # type: ignore[type-var]
lesort.argsort(plain)  # type: ignore[type-var]
lesort.groups(plain)  # type: ignore[type-var]
lesort.measure(plain)  # type: ignore[type-var]
lesort.entropy(plain)  # type: ignore[arg-type]
lesort.sorted(words, key=lambda word: Plain())  # type: ignore[arg-type, return-value]
lesort.sorted(words, cmp=by_size)  # type: ignore[arg-type]
lesort.sorted(words, method="quick")  # type: ignore[call-overload]
lesort.sorted(words, order=1.5)  # type: ignore[call-overload]
lesort.sorted(words, revers=True)  # type: ignore[call-overload]
lesort.sort(("b", "a"))  # type: ignore[call-overload]
lesort.measure(words).comparisons = 0  # type: ignore[misc]
"""


def test_both_packages_declare_their_types():
    assert all((package / "py.typed").is_file() for package in PACKAGES)


def test_mypy_infers_results_and_refuses_misuse(tmp_path):
    for package in PACKAGES:  # Copied, because mypy cannot follow an editable install's hook.
        skipped = shutil.ignore_patterns("__pycache__", "*.so")
        shutil.copytree(package, tmp_path / package.name, ignore=skipped)
    (tmp_path / "user.py").write_text(SNIPPET)
    command = [sys.executable, "-m", "mypy", "--strict", "--follow-imports=silent", "user.py"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
