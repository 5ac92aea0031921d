"""The verdicts, as lines of text or as JSON."""

import inspect
import json
import re
import textwrap
from collections.abc import Iterator
from dataclasses import asdict
from math import inf

import lesort
from lesort import lemmas
from lesort.verify.run import SUCCESS, Check
from lesort_spec.claims import LEMMA_OF, STATEMENT_OF

Results = dict[str, list[Check]]
_ROW = "{:<13}{:<41}{:>5}{:>9} {}"
_BEYOND = "These checks are bounded. The proofs for all sizes are `make prove`, in a clone."


def verdict(checks: list[Check]) -> str:
    """Confirmed only if both tools have run, and every check is met."""
    short = [check.verdict for check in checks if not check.ok]
    if {check.tool for check in checks} != set(SUCCESS):
        return "not run"
    return "refuted" if "refuted" in short else next(iter(short), "confirmed")


def is_confirmed(results: Results) -> bool:
    return all(verdict(checks) == "confirmed" for checks in results.values())


def as_json(results: Results, seed: int) -> list[str]:
    rows = [
        {"name": name, "title": lemmas.TITLES[name], "verdict": verdict(checks)}
        | {"checks": [asdict(check) for check in checks]}
        for name, checks in results.items()
    ]
    report = {"verify_schema": 1, "version": lesort.__version__, "seed": seed}
    return json.dumps(report | {"ok": is_confirmed(results), "results": rows}, indent=2).split("\n")


def as_lines(results: Results, seed: int) -> Iterator[str]:
    yield _ROW.format("Result", "CrossHair's domain", "Paths", "Examples", "Verdict")
    for name, checks in results.items():
        domain = "; ".join(each.domain for each in checks if each.tool == "CrossHair")
        tried = (f"{sum(each.paths for each in checks if each.tool == t):,}" for t in SUCCESS)
        yield _ROW.format(lemmas.TITLES[name], domain, *tried, verdict(checks))
    failed = [name for name, checks in results.items() if verdict(checks) != "confirmed"]
    for name in failed:
        yield from _failure(lemmas.TITLES[name], results[name])
    yield ""
    if failed:
        yield f"FAIL: {', '.join(lemmas.TITLES[name] for name in failed)}."
    else:
        build = "compiled" if any(c.compiled for each in results.values() for c in each) else "pure"
        yield f"PASS. Hypothesis drew larger examples from seed {seed}, on the {build} build."
    yield _BEYOND


def _failure(title: str, checks: list[Check]) -> Iterator[str]:
    """The check with the shortest counterexample speaks for the result."""
    short = sorted(
        (c for c in checks if not c.ok), key=lambda c: len(c.counterexample or "") or inf
    )
    for check in short[:1]:
        cause = check.detail.rpartition("\n")[2].partition(" when calling it with ")[0]
        yield from ("", f"{title}: {check.verdict}, by {check.tool} on {check.contract}", cause)
        if check.counterexample is not None:
            named = set(re.findall(r"\w+", f"{cause} {check.counterexample}"))
            own = [each for each, lemma in LEMMA_OF.items() if lemma == title]
            stated = [STATEMENT_OF[title]] if title in STATEMENT_OF else []
            for predicate in dict.fromkeys(stated + [p for p in own if p.__name__ in named]):
                source = inspect.getsource(predicate).partition("\n")[2]
                yield from ("", *textwrap.indent(source, "    ").splitlines())
            yield from ("", "To see it fail, paste this into Python:", "")
            yield from check.counterexample.splitlines()
