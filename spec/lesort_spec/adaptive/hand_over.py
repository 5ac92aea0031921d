"""The hand-over: what the heuristic may spend before the fallback takes its place."""

from lesort_spec.adaptive import runs
from lesort_spec.adaptive.budget import COMPARISONS_AN_ITEM, reserve
from lesort_spec.claims import claim


def heuristic_allowance(bits: int, run_bits: int, settled: int, spare: int) -> int:
    """What may have been spent on `settled` items, by their code and by their runs' credit."""
    by_code, by_runs = COMPARISONS_AN_ITEM * settled, runs.CREDIT_AN_ITEM * settled
    return min(by_code + bits, by_runs + run_bits) + spare


@claim("Hand-over")
def within_allowance(comparisons: int, bits: int, run_bits: int, settled: int, size: int) -> bool:
    """Until it hands over, the heuristic has spent no more than the settled items earn."""
    return comparisons <= heuristic_allowance(bits, run_bits, settled, reserve(size))
