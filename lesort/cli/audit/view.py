"""An audit as tables and sentences, within 80 columns."""

from collections import Counter
from collections.abc import Sequence

from rich.table import Column, Table

from lesort.audit import Audit, Hunt, Row
from lesort.audit._cases import DEFAULT_ORDER
from lesort.audit._findings import lower_bound
from lesort.audit._hunt.hunter import PATIENCE
from lesort.audit._rows import INPUT, RANKING, by_sorter, digest
from lesort.audit._trials.allowances import TITLES
from lesort.audit._trials.bounds import BOUNDS, ORDINARY_SORTS
from lesort.audit._trials.subjects import METHODS
from lesort.cli.errors import counted
from lesort.cli.terminal import show, table, text

_FAULTS = {
    "items": "with the wrong items",
    "order": "out of order",
    "stability": "with equal items swapped",
    "error": "with an exception",
    "stuck": "that never ended",
    "budget": "over budget",
}
_SLOWEST = 10  # Rows of a hunt that are shown, besides those at fault.
_LEGEND = (
    "Context is how many earlier items may be used to predict the next, and entropy the bits an "
    "item that are then left to find out. Asked, budget and sorted() are comparisons an item."
)
_STARRED = (
    "* Too many distinct items for this context: the budget still holds, but lies far above the "
    "entropy."
)


def show_audit(audit: Audit, *, every_row: bool, advise: bool) -> None:
    groups = by_sorter(audit.rows, apart=every_row)
    listed = []
    for sorter, rows in groups.items():
        shown = rows if every_row else digest(rows)
        listed += shown
        part = f": each adversary's worst of {len(rows)} cases" if len(shown) < len(rows) else ""
        show(text(sorter + part, "bold"), f"Budget: {_meaning(rows)}.", _table(shown), "")
    show(_LEGEND, *[_STARRED] * any(map(_is_starred, listed)), "")
    for sorter, rows in by_sorter(audit.costliest, apart=True).items():
        show(text(f"{sorter}: the worst case of each length", "bold"), _costliest(rows), "")
    for rows in groups.values():
        _show_tightest(rows)
    own = [row for row in audit.rows if row.adversary == INPUT and row.bound != RANKING]
    if sound := [row for row in own if not row.fault]:
        show(_saving(sound))
    cases = counted(len(audit.rows), "case")
    if (failure := audit.failure) is None:
        held = ["sorted", *["stable"] * audit.rows[0].stable]
        held += ["within budget"] * any(row.bound != "none" for row in audit.rows)
        show(text(f"PASS: {cases} {' and '.join(', '.join(held).rsplit(', ', 1))}.", "bold green"))
        return
    faults = Counter(fault for row in audit.rows for fault in _faults(row))
    kinds = ", ".join(f"{count:,} {_FAULTS[fault]}" for fault, count in faults.items())
    failed = sum(row.fault is not None for row in audit.rows)
    show(text(f"FAIL: {failed:,} of {cases} ({kinds}).", "bold red"))
    for row in (row for row in audit.rows if row.fault == "stuck"):
        show(f"The audit ended at {_case(row)}. If the sort is only slow, raise --timeout.")
    show(f"Shrunk: on {_case(failure)}, {failure.sorter} {failure.detail}.")
    if faults["budget"] and advise:
        show(f"{ORDINARY_SORTS} --bound nlogn.")


def _show_tightest(rows: Sequence[Row]) -> None:
    if (row := max(rows, key=lambda row: row.share)).budget:
        show(f"Tightest for {row.sorter}: {_case(row)}, {row.share:.1%} used.")
    if (row := max(rows, key=lambda row: row.runs_share)).runs_share:
        show(f"Against its budget for runs: {_case(row)}, {row.runs_share:.1%} used.")
    if shares := [row.allowances for row in rows if row.allowances]:
        most = zip(TITLES, map(max, zip(*shares, strict=True)), strict=True)
        show("The most that it used of", *(f"  {title:28}{share:7.2%}" for title, share in most))


def _costliest(rows: Sequence[Row]) -> Table:
    grid = _grid(["input"], "items", "context", "asked", "ceil(log2 items!)")
    for row in rows:
        cells = list(row.values), row.size, row.order, row.comparisons, lower_bound(row.size)
        grid.add_row(*map(str, cells))
    return grid


def _faults(row: Row) -> list[str]:
    return list(dict.fromkeys([row.fault, *["budget"] * row.over_budget])) if row.fault else []


def _grid(words: Sequence[str], *numbers: str) -> Table:
    return table(*map(Column, words), *(Column(name, justify="right") for name in numbers))


def _meaning(rows: Sequence[Row]) -> str:
    bound = max(rows, key=lambda row: row.bound != "none").bound
    if bound == RANKING:
        return "the ranking's, for as many questions as were open at once"
    return BOUNDS[bound].meaning if bound in BOUNDS else f"what {bound} returns"


def _is_starred(row: Row) -> bool:
    return row.far_from_side_condition and row.bound in METHODS


def _case(row: Row) -> str:
    size = counted(row.size, "item")
    return f"{row.adversary} ({size}, {row.distinct:,} distinct, context {row.order})"


def _table(rows: Sequence[Row]) -> Table:
    numbers = "items", "unique", "context", "entropy", "asked", "budget", "used", "sorted()"
    grid = _grid(["case"], *numbers)
    for row in rows:
        size = max(row.size, 1)
        grid.add_row(
            row.adversary + "".join(f"\n  FAIL {fault}" for fault in _faults(row)),
            f"{row.size:,}",
            f"{row.distinct:,}",
            f"{'*' * _is_starred(row)}{row.order}",
            f"{row.entropy:.2f}",
            f"{row.comparisons / size:.2f}",
            "-" if row.bound == "none" else f"{row.budget / size:.2f}",
            "-" if row.bound == "none" else f"{row.share:.0%}",
            f"{row.builtin_comparisons / size:.2f}",
            style="red" if row.fault else "",
        )
    return grid


def _saving(rows: Sequence[Row]) -> str:
    """What `lesort.sorted` would save as it comes or, if that was not audited, the best row."""
    defaults = [row for row in rows if (row.sorter, row.order) == ("adaptive", DEFAULT_ORDER)]
    row = min(defaults or rows, key=lambda row: row.comparisons)
    who = row.sorter
    if who in METHODS:
        who = "lesort" if defaults else f"lesort (method {who}, context {row.order})"
    asked, builtin = row.comparisons, row.builtin_comparisons
    counts = f"it asks {asked:,} where sorted() asks {builtin:,}"
    if asked < builtin:
        return f"{who} would save {1 - asked / builtin:.1%} of the comparisons here: {counts}."
    return f"{who} would save no comparisons here: {counts}."


def show_hunt(hunt: Hunt, *, every_row: bool) -> None:
    faulty = [row for row in hunt.rows if row.fault]
    shown = hunt.rows if every_row else hunt.rows[: len(faulty) + _SLOWEST]
    grid = _grid(["input", "call"], "items", "steps", "shuffles", "growth")
    for row in shown:
        figures = f"{row.size:,}", f"{row.steps:,.0f}", f"{row.shuffles:.1f}", f"{row.growth:.1f}"
        grid.add_row(row.input, row.call, *figures, style="red" if row.fault else "")
    cases = counted(len(hunt.rows), "case")
    show(
        text(f"{hunt.method}: the slowest {len(shown)} of {cases}", "bold"),
        grid,
        "",
        "Steps are statements run, an item. Shuffles compares them with those for shuffled "
        "items, and growth with those for a quarter as many items.",
        "",
    )
    for row in {(row.line, row.fault): row for row in reversed(faulty)}.values():
        how = (
            f"{row.line_growth:.1f} times as many as on a quarter of the items"
            if row.fault == "growth"
            else f"and the sort was stopped at {PATIENCE} shuffles"
        )
        show(f"On {row.input}, {row.line} took {row.line_steps:,.0f} steps an item, {how}.")
    if faulty:
        show(text(f"FAIL: {len(faulty):,} of {cases} too slow.", "bold red"))
    else:
        show(text(f"PASS: no line's work grew steeply in {cases}.", "bold green"))
