"""What `make mutants-proved` may let through."""

# These promise a lower bound and no particular one, so a mutant that sizes a table otherwise or
# stops sooner is proved too. tests/referee holds them to how much they show.
LOWER_BOUNDS = ("count_tuples", "entropy_bits", "code_bits", "run_bits", "is_shown")
LOWER_BOUNDS += ("times", "entropy_power", "check_adaptive", "check_runs")
# These only choose how much room to make for further answers.
SIZES = ("Answers._grow: expected =", "Answers._grow: entries =", "Answers.record: self._grow(")

_OVERWRITTEN = "Every entry is written before it is read."
_PASSED_OVER = "The first outcome is on the left, so the bisection passes over it."
_NOT_ZERO = "A sign of 0 has returned already."
_EITHER = "Either of two items with the same bound will do."
_EMPTY_GROUP = "It adds an empty group to a result that is excused. A test holds it."
_PREDICATE = "The predicate decides, and this line only spares calling it."
_CACHE = "It only warms the cache."
_UNUSED = "No proved caller leaves it out. Tests hold it."
HARMLESS = {
    "take_rank: if row[old] <= 0 and (bound := (2 * ranks[old] + int(row[old] < 0))) "
    ">= floor:": _EITHER,
    "take_rank: if row[old] >= 0 and (bound := (2 * ranks[old] - int(row[old] > 0))) "
    "<= ceiling:": _EITHER,
    "excused: distinct = 1": _EMPTY_GROUP,
    "excused: distinct = max(distinct, rank + 2)": _EMPTY_GROUP,
    "excused: unchecked = Result(counting(1), vec[i64](ranks), distinct, False)": "It is not read.",
    "check_positions: if not 1 <= i64(position) < size:": _PREDICATE,
    "check_positions: if not 0 < i64(position) < size:": _PREDICATE,
    "check_all_ranked: if ranks[position] <= 0:": _PREDICATE,
    "check_all_ranked: if ranks[position] < 1:": _PREDICATE,
    "ranked: if not (less and ((tied or linked) and earlier < later)):": _PREDICATE,
    "ranked: if not (less or ((tied and linked) and earlier < later)):": _PREDICATE,
    "ranked: require(spec.shown_in_order, earlier, later, tied and linked, less)": "It fails too.",
    "check_estimate: places = [-2] * size": "Any negative number means no place.",
    "Comparer.fetch: if 1 <= position < len(self.keys):": _CACHE,
    "Comparer.fetch: if 0 < position < len(self.keys):": _CACHE,
    "Comparer.__init__: def __init__(self, keys: list[Any], mirrored: bool=True) -> None:": _UNUSED,
    "Classes.__init__: def __init__(self, labels: vec[i64], ascending: vec[i64], "
    "exact: bool=False) -> None:": "Only an untrusted engine relies on it.",
    "Classes.values: def values(self, reverse: bool=True) -> vec[i64]:": _UNUSED,
    "Classes.values: value_of = vec[i64]([0] * (classes + 2))": "The spare entry is never used.",
    **{
        line.format(filler): _OVERWRITTEN
        for filler in ("1", "-1", "-2", "-0")
        for line in (
            "Classes.values: value_of = vec[i64]([{}] * (classes + 1))",
            "Classes.values: values = vec[i64]([{}] * len(labels))",
            "Classes.positions: result = vec[i32]([{}] * len(labels))",
            "Result.widened: ranks = vec[i64]([{}] * len(twins))",
            "counting: positions = vec[i32]([{}] * size)",
            "copied: copy = vec[i32]([{}] * len(positions))",
            "first_equals: latest, before = (vec[i32]([-1] * slots), vec[i32]([{}] * slots))",
            "first_equals: firsts = vec[i32]([{}] * slots)",
            *(
                name + "seen, counts = (vec[i32]([0] * len(firsts)), vec[i32]([{}] * len(firsts)))"
                for name in ("earlier_counts: ", "whole_counts: ")
            ),
            "find_breach: own, ranks, row = ([{}] * size, [0] * size, [0] * size)",
            "find_breach: own, ranks, row = ([0] * size, [{}] * size, [0] * size)",
            "find_breach: own, ranks, row = ([0] * size, [0] * size, [{}] * size)",
            "take_rank: low, floor, high, ceiling = ({}, -1, 0, 2 * new)",
            "take_rank: low, floor, high, ceiling = (0, -1, {}, 2 * new)",
            "PaperSort._merge: labels = [{}] * self._comparer.size",
        )
    },
    **{
        f"_update_and_ask: statistics.insert({pair}, place)": "The statement is about weights."
        for pair in ("1, 0", "-1, 0", "0, 1", "0, -1")
    },
    "check_paper: without arguments = (list(result.ranks), order, asked)": "It still raises.",
    "Statistics.sum: while node is not None or index:": "At index 0 it only walks to the left.",
    "Classes.positions: free = vec[i32]([0] * (classes + 2))": "The spare stretch is never used.",
    "fork: return first_from(sum_before, first + 0, end - 1, middle, scale)": _PASSED_OVER,
    "narrowed: return (first, key) if sign <= 0 else (key + 1, end)": _NOT_ZERO,
    "narrowed: return (first, key) if sign < 1 else (key + 1, end)": _NOT_ZERO,
}
