"""`lesort sort`."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import lesort
from lesort._options import Method, Progress
from lesort.audit._probes import Referee, builtin_comparisons, less_in, values_of
from lesort.audit._subjects import BUDGETS
from lesort.cli._decoding import Form
from lesort.cli._document import Document
from lesort.cli._errors import counted
from lesort.cli._ordering import Ordering, users_code
from lesort.cli._terminal import emit, progress_bar, tell
from lesort.cli._writing import write_atomically
from lesort_spec.entropy import entropy


@dataclass
class Sort:
    ordering: Ordering
    reverse: bool
    method: Method
    order: int
    stats: bool

    def run(self, document: Document, keys: Sequence[Any], output: str | None) -> None:
        with progress_bar("sorting") as progress, users_code(self.ordering.failure):
            permutation, comparisons = self._argsort(keys, progress)
        if output is None:
            emit(document.render(permutation, Form()))
        else:
            write_atomically(output, document.render(permutation, document.form))
        if self.stats:
            with users_code(self.ordering.failure):
                ascending = permutation[::-1] if self.reverse else permutation
                values = values_of(self.ordering.comparable(keys), ascending)
            self._tell_stats(values, comparisons)

    def _argsort(self, keys: Sequence[Any], progress: Progress | None) -> tuple[list[int], int]:
        """The permutation and, under --stats, the comparisons that it took."""
        options: dict[str, Any] = {"reverse": self.reverse, "progress": progress}
        options |= {"method": self.method, "order": self.order}
        cmp, referee = self.ordering.cmp, Referee(less_in(keys))
        if not self.stats:
            return lesort.argsort(keys, cmp=cmp, **options), 0
        if cmp is None:
            return lesort.argsort(referee.probes(len(keys)), **options), referee.asked

        def counting(a: Any, b: Any) -> Any:
            referee.asked += 1
            return cmp(a, b)

        return lesort.argsort(keys, cmp=counting, **options), referee.asked

    def _tell_stats(self, values: list[int], comparisons: int) -> None:
        tell(
            f"{counted(len(values), 'item')}, {len(set(values)):,} distinct, "
            f"{entropy(values, self.order):.2f} bits an item at order {self.order}"
        )
        counts = {
            "comparisons": comparisons,
            "budget": BUDGETS[self.method](values, self.order),
            # To sort in reverse, sorted() turns its input round first.
            "sorted()": builtin_comparisons(values[::-1] if self.reverse else values),
        }
        for name, count in counts.items():
            tell(f"{name:<12}{count:>12,}{count / max(len(values), 1):>8.2f} an item")
