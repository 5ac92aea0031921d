"""What an audit returns."""

import json
import math
import os
from dataclasses import dataclass, field

import lesort
from lesort.audit import _plot
from lesort.audit._rows import EXHAUSTIVE, Row
from lesort_spec.logarithms import ceil_log

_SCHEMA = 1
_JSON_FIELDS = (
    *("adversary", "sorter", "size", "distinct", "order", "entropy", "comparisons", "budget"),
    *("share", "builtin_comparisons", "far_from_side_condition", "fault", "detail", "bound"),
    *("runs_budget", "runs_share", "stable", "over_budget"),
)


@dataclass(frozen=True)
class Audit:
    """Every row of an audit, and its gravest failure made small."""

    rows: tuple[Row, ...] = field(repr=False)
    failure: Row | None
    seed: int

    @property
    def ok(self) -> bool:
        return not any(row.fault for row in self.rows)

    @property
    def tightest(self) -> Row:
        """The row that used the greatest share of its budget."""
        return max(self.rows, key=lambda row: row.share)

    @property
    def costliest(self) -> tuple[Row, ...]:
        """For each sorter, context and length that was exhausted, the row that asked most."""
        rows = [row for row in self.rows if row.adversary == EXHAUSTIVE]
        rows.sort(key=lambda row: row.comparisons)
        most = {(row.sorter, row.order, row.size): row for row in rows}
        return tuple(most[key] for key in sorted(most))

    def to_json(self) -> str:
        failure = self.failure
        report = {
            "schema": _SCHEMA,
            "version": lesort.__version__,
            "seed": self.seed,
            "ok": self.ok,
            "tightest": _fields(self.tightest),
            "failure": failure and _fields(failure) | {"values": failure.values},
            "costliest": [
                _fields(row) | {"values": row.values, "lower_bound": lower_bound(row.size)}
                for row in self.costliest
            ],
            "rows": [_fields(row) for row in self.rows],
        }
        return json.dumps(report, indent=2)

    def plot(self, path: str | os.PathLike[str], *, title: str = "lesort audit") -> None:
        """Draw the rows to a .png or .svg file. It needs matplotlib."""
        image = _plot.draw(self.rows, title, _plot.image_format(path))
        with open(path, "wb") as file:
            file.write(image)


def lower_bound(size: int) -> int:
    """What any sort must ask on its worst input of this length."""
    return ceil_log(math.factorial(size))


def _fields(row: Row) -> dict[str, object]:
    used = row.allowances and row.allowances._asdict()
    return {name: getattr(row, name) for name in _JSON_FIELDS} | {"allowances": used}
