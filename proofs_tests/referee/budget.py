"""If a budget check passes, the count is within that budget for any keys that have these ranks."""

from lesort.referee import budget
from lesort_spec.adaptive.budget import budget_from_bits
from lesort_spec.construction import lemma_1
from lesort_spec.theorems import within_entropy, within_runs
from proofs_tests.paper.logarithms.proof import ceil_log, doublings_are_least
from proofs_tests.paper.stable_order.proof import scratch
from proofs_tests.referee import result as _  # noqa: F401  (For its layout.)
from proofs_tests.referee.bounds import code_bits, code_is_natural, merges, run_bits
from proofs_tests.referee.comparer import Keys
from proofs_tests.referee.counts import exact_labels_are_allowed_alike, paper_allowance
from proofs_tests.referee.formulas import adaptive_budget, reserve, runs_budget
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


def is_free(v):
    """Every input of this size is allowed so many."""
    return v.asked <= budget_from_bits(0, len(ranks_of(v)), v.order)


@contract(budget.is_shown)
class is_shown:
    uses = (code_bits, code_is_natural, reserve, ceil_log)
    requires = has_an_order
    changes = scratch
    faults = (
        ("(asked, bits,", "(asked, bits + (bits > 1_000_000_000),"),
        ("order, result.exact,", "order, True,"),
    )

    def at_return(v):
        yield doublings_are_least(v.order + 2, 1)
        yield labels_are_as_many(ranks_of(v), ..., v.old.result.exact)

    def ensures(v):
        yield v.result or not is_free(v)
        yield all(
            within_entropy(v.asked, keys, ranks_of(v), False, v.order)
            for keys in Keys
            if v.result and has_ranks(v, keys)
        )


@contract(budget.check_adaptive)
class check_adaptive:
    uses = (is_shown, adaptive_budget)
    changes = scratch
    faults = (("if not", "if asked < 1_000_000_000 and not"),)

    def requires(v):
        yield from has_an_order(v)
        yield v.result.exact

    def raises(v):
        yield not is_free(v) and v.asked > adaptive_budget(ranks_of(v), v.order)

    def ensures(v):
        yield all(
            within_entropy(v.asked, keys, ranks_of(v), True, v.order)
            for keys in Keys
            if has_ranks(v, keys)
        )


@contract(budget.check_runs)
class check_runs:
    uses = (run_bits, runs_budget)
    requires = has_an_order
    changes = scratch
    faults = (("wanted > 0", "1_000_000_000 > wanted > 0"), (") < wanted", ") < wanted - 1"))

    def raises(v):
        yield v.asked > runs_budget(ranks_of(v), v.order)

    def ensures(v):
        yield within_runs(v.asked, ranks_of(v), v.order)
