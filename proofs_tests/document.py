"""Write the gate's table into docs/verification.md: `python -m proofs_tests.document`."""

import re
from pathlib import Path

from lesort_spec.claims import LEMMA_OF
from proofs_tests.gate import table

PAGE = Path(__file__).parents[1] / "docs" / "verification.md"
_BLOCK = re.compile(r"<!-- gate: (.+?) -->\n.*?<!-- end -->", re.DOTALL)
_STRENGTHS = ("proved for all sizes", "confirmed to a bound", "tested")


def _markdown(header, rows):
    lines = [header, ["---"] * len(header), *rows]
    return "".join(f"| {' | '.join(line)} |\n" for line in lines)


def _obligation_row(obligation, lemma):
    predicates = [f"`{each.__name__}`" for each in obligation.covers if LEMMA_OF[each] == lemma]
    name = obligation.name + " (deep)" * obligation.deep
    domain = obligation.domain + f"; reaches {', '.join(obligation.reaches)}" * bool(
        obligation.reaches
    )
    return obligation.strength, name, obligation.tool, domain, ", ".join(predicates)


def _tables(lemma):
    rows = [_obligation_row(each, lemma) for each in table.OBLIGATIONS if lemma in each.lemmas]
    rows.sort(key=lambda row: _STRENGTHS.index(row[0]))
    faults = [
        (
            fault.name,
            f"`{fault.function.__qualname__}`",
            fault.symbolic.name,
            fault.sampled.name,
            f"`{fault.breaks.__name__}`",
        )
        for fault in table.FAULTS
        if fault.lemma == lemma
    ]
    return (
        _markdown(["Strength", "Obligation", "Tool", "Domain", "Predicates"], rows)
        + "\n"
        + _markdown(["Seeded fault", "In", "CrossHair", "Hypothesis", '`check="all"`'], faults)
    )


def lemmas_in(text):
    return set(_BLOCK.findall(text))


def refreshed(text):
    """The page, with each lemma's block between its markers written anew."""
    return _BLOCK.sub(lambda m: f"<!-- gate: {m[1]} -->\n\n{_tables(m[1])}\n<!-- end -->", text)


if __name__ == "__main__":
    PAGE.write_text(refreshed(PAGE.read_text(encoding="utf-8")), encoding="utf-8")
