"""If a budget check passes, the count is within that budget for any keys that have these ranks."""

from lesort.referee import budget
from lesort_spec.adaptive.budget import reserve
from lesort_spec.construction import lemma_1
from lesort_spec.theorems import spare, within_entropy, within_runs
from proofs_tests.paper.logarithms.proof import (
    ceil_log,
    doublings_are_least,
    floor_root,
    roots_rise,
    square_root,
)
from proofs_tests.paper.stable_order.proof import scratch
from proofs_tests.referee import result as _  # noqa: F401  (For its layout.)
from proofs_tests.referee.bounds import (
    are_run_numbers,
    code_bits,
    code_is_natural,
    merges,
    run_bits,
    run_information_is_natural,
    run_numbers,
    runs_are_classes,
)
from proofs_tests.referee.code_length import (
    code_length,
    exact_labels_take_no_more,
    least_code_is_within_code,
    whole_entropy,
)
from proofs_tests.referee.comparer import Keys
from proofs_tests.referee.counts import exact_labels_are_allowed_alike, paper_allowance
from proofs_tests.referee.formulas import code
from proofs_tests.tools.kernel import contract, exists, given, lemma, trigger


@lemma(merges, fault=("== len(keys)", "> len(keys)"))
def labels_are_as_many(labels: list[int], keys: Keys, exact: bool):
    yield given(merges(labels, keys, exact), trigger(merges(labels, keys, exact)))
    return len(labels) == len(keys) >= 0


def ranks_of(v):
    return v.old.result.ranks


def has_ranks(v, keys):
    fit = merges(ranks_of(v), keys, v.old.result.exact)
    return fit and trigger(fit)


def has_an_order(v):
    yield v.order >= 0 and exists(v, v.result.ranks)


@contract(budget.check_paper)
class check_paper:
    """It refuses only a count that `paper_sort` is proved never to reach."""

    uses = (paper_allowance,)
    changes = scratch
    faults = (("ranks, order)", "ranks, min(order, 99))"),)

    def requires(v):
        yield from has_an_order(v)
        yield v.result.exact

    def after_paper_allowance(v):
        yield exact_labels_are_allowed_alike(v.call.labels, ..., v.order)

    def raises(v):
        yield all(not lemma_1(keys, v.order, v.asked) for keys in Keys if has_ranks(v, keys))

    def ensures(v):
        yield all(lemma_1(keys, v.order, v.asked) for keys in Keys if has_ranks(v, keys))


@lemma(square_root, fault=(">= 1", ">= 3"))
def something_is_spare(size: int, order: int):
    yield from (roots_rise(size, 0), doublings_are_least(order + 2, 1))
    return spare(size, order) >= 1


def is_free(v):
    """Every input of this size is allowed so many."""
    size = len(ranks_of(v))
    return v.asked <= (2 * size + spare(size, v.order) if size > 0 else 0)


def is_within_entropy(v):
    return all(within_entropy(v.asked, keys, v.order) for keys in Keys if has_ranks(v, keys))


def sized(v):
    yield something_is_spare(len(ranks_of(v)), v.order)
    yield labels_are_as_many(ranks_of(v), ..., v.old.result.exact)


@contract(budget.is_shown)
class is_shown:
    uses = (code_bits, code_is_natural, least_code_is_within_code, floor_root, ceil_log)
    requires = has_an_order
    changes = scratch
    faults = (
        ("(asked, bits,", "(asked, bits + (bits > 1_000_000_000),"),
        ("order, result.exact,", "order, True,"),
        (reserve, "floor_root(size)", "size * size * size"),
    )

    def at_return(v):
        yield from sized(v)
        yield doublings_are_least(v.order + 2, 1)

    def ensures(v):
        yield v.result or not is_free(v)
        yield not v.result or is_within_entropy(v)


@contract(budget.check_adaptive)
class check_adaptive:
    uses = (is_shown, code_length, code_is_natural, least_code_is_within_code, floor_root, ceil_log)
    changes, at_return = scratch, sized
    faults = (("if not", "if asked < 1_000_000_000 and not"), ("order + 1", "min(order, 99) + 1"))

    def requires(v):
        yield from has_an_order(v)
        yield v.result.exact

    def after_code_length(v):
        yield from sized(v)
        yield exact_labels_take_no_more(v.call.labels, ..., v.length)

    def invariant_1(v):
        yield all(
            v.asked <= 2 * v.size + code(keys, length) + spare(v.size, v.order)
            for keys in Keys
            for length in range(v.turn_1)
            if merges(ranks_of(v), keys, True) and trigger(code(keys, length))
        )

    def raises(v):
        yield not is_free(v)

    def ensures(v):
        yield is_within_entropy(v)


@contract(budget.check_runs)
class check_runs:
    uses = (run_bits, run_numbers, whole_entropy, are_run_numbers, floor_root, ceil_log)
    requires = has_an_order
    changes = scratch
    faults = (("wanted <= 0", "not 0 < wanted < 1_000_000_000"), ("(bits, size", "(bits + 1, size"))

    def after_whole_entropy(v):
        yield runs_are_classes(v.call.labels, ranks_of(v), v.size)

    def at_return(v):
        yield something_is_spare(v.size, v.order)
        yield run_information_is_natural(ranks_of(v), v.size)

    def raises(v):
        yield v.asked > 8 * len(ranks_of(v))

    def ensures(v):
        yield within_runs(v.asked, ranks_of(v), v.order)
