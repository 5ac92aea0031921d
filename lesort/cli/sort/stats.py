"""`lesort sort --stats`."""

from dataclasses import dataclass, field
from typing import Any

from lesort._options import Method
from lesort._report import BUDGETS
from lesort.audit._trials.probes import builtin_comparisons
from lesort.cli.errors import counted
from lesort.cli.terminal import tell
from lesort_spec.entropy import entropy


@dataclass
class Tally:
    count: int = 0


@dataclass(frozen=True, slots=True)
class Counted:
    """A key that counts each `<`."""

    key: Any
    tally: Tally = field(compare=False, repr=False)

    def __lt__(self, other: "Counted") -> bool:
        self.tally.count += 1
        return bool(self.key < other.key)


def tell_count(name: str, count: int, size: int) -> None:
    tell(f"{name:<12}{count:>12,}{count / max(size, 1):>8.2f} an item")


def tell_stats(values: list[int], count: int, method: Method, order: int, *, reverse: bool) -> None:
    """`values` are integers that compare as the items do."""
    size = len(values)
    tell(
        f"{counted(size, 'item')}, {len(set(values)):,} distinct, "
        f"{entropy(values, order):.2f} bits an item at context length {order}"
    )
    tell_count("comparisons", count, size)
    tell_count("budget", BUDGETS[method](values, order), size)
    # To sort in reverse, sorted() turns its input round first.
    tell_count("sorted()", builtin_comparisons(values[::-1] if reverse else values), size)
