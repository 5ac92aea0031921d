"""What `make mutants-proved` may let through."""

# These promise a lower bound and no particular one, so a mutant that sizes a table otherwise or
# stops sooner is proved too. tests/referee holds them to how much they show.
LOWER_BOUNDS = ("count_tuples", "entropy_bits", "code_bits", "run_bits", "_shown_bits")

_OVERWRITTEN = "Every label is overwritten."
_PASSED_OVER = "The first outcome is on the left, so the bisection passes over it."
_NOT_ZERO = "A sign of 0 has returned already."
_NONE_WANTED = "No bound is below 0."
_SHORT_CUT = "The lines below the short cut give the same answer."
HARMLESS = {
    "is_shown: if comparer.size < 0 and _unearned(comparer) <= 0:": _SHORT_CUT,
    "is_shown: if comparer.size > 1 and _unearned(comparer) <= 0:": _SHORT_CUT,
    "is_shown: if comparer.size > 0 and _unearned(comparer) < 0:": _SHORT_CUT,
    "is_shown: if comparer.size > 0 and _unearned(comparer) <= 1:": _SHORT_CUT,
    "is_shown: if comparer.size > 0 and _unearned(comparer) <= -1:": _SHORT_CUT,
    "coarse_labels: labels = vec[i64]([1] * comparer.size)": _OVERWRITTEN,
    "coarse_labels: labels = vec[i64]([-1] * comparer.size)": _OVERWRITTEN,
    "check_runs: if wanted >= 0:": _NONE_WANTED,
    "check_runs: if wanted > -1:": _NONE_WANTED,
    "check_runs: if bounds.run_bits(values, wanted) <= wanted:": "The whole formula accepts too.",
    "PaperSort._merge: labels = [1] * self._comparer.size": _OVERWRITTEN,
    "PaperSort._merge: labels = [-1] * self._comparer.size": _OVERWRITTEN,
    "Statistics.sum: while node is not None or index:": "At index 0 it only walks to the left.",
    "Classes.positions: free = vec[i32]([0] * (classes + 2))": "The spare stretch is never used.",
    "fork: return first_from(sum_before, first + 0, end - 1, middle, scale)": _PASSED_OVER,
    "narrowed: return (first, key) if sign <= 0 else (key + 1, end)": _NOT_ZERO,
    "narrowed: return (first, key) if sign < 1 else (key + 1, end)": _NOT_ZERO,
}
