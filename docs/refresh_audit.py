"""Redraw audit.png and rewrite the table of worst cases in audit.md. It takes a minute or two."""

import re
from pathlib import Path

from lesort import audit

DOCS = Path(__file__).parent
TABLE = re.compile(r"(?<=<!-- worst cases -->\n).*(?=<!-- end -->)", re.DOTALL)


def line(label, rows):
    row = max(rows, key=lambda row: row.share)
    return (
        f"| {row.sorter} | {label} | {row.share:.1%} | {row.adversary} | {row.size:,} "
        f"| {row.distinct:,} | {row.order} | {row.comparisons:,} | {row.budget:,} |\n"
    )


def main():
    plain = audit.run()
    plain.plot(DOCS / "audit.png")
    table = (
        "| Sorter | Run | Share | Found by | Items | Unique | Context | Comparisons | Budget |\n"
    )
    table += "|---|---|--:|---|--:|--:|--:|--:|--:|\n"
    audits = [plain]
    for method in ("adaptive", "paper"):
        table += line("default", [row for row in plain.rows if row.sorter == method])
    audits.append(audit.run(method="ranking"))
    for top in (False, True):
        table += line("default", [row for row in audits[-1].rows if ("top=" in row.sorter) == top])
    for bound in ("paper", "nlogn"):
        table += line(f"`--bound {bound}`", audit.run(sorter=sorted, bound=bound).rows)
    page = DOCS / "audit.md"
    page.write_text(TABLE.sub(table, page.read_text(encoding="utf-8")), encoding="utf-8")
    print(table, end="")
    for failure in (each.failure for each in audits if each.failure):
        raise SystemExit(f"{failure.sorter} {failure.detail}, on {list(failure.values)}")


if __name__ == "__main__":
    main()
