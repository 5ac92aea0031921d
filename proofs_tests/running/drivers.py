"""The real runs: small, because every clause is evaluated at every call and every turn."""

from contextlib import suppress
from itertools import accumulate

from hypothesis import strategies as st

from lesort import ContractViolation
from lesort._methods import adaptive_sort
from lesort.adaptive.proved.mixture import precision, reweigh
from lesort.paper import implicit_tree
from lesort.paper.engine import PaperSort
from lesort.referee import budget, certificate, search
from lesort.referee.answers import Answers
from lesort.referee.comparer import Comparer
from lesort.referee.meter import Meter, Overdrawn
from lesort.referee.packed import packed
from lesort.referee.witness import find_witness
from lesort_spec import mehlhorn
from lesort_spec.adaptive.budget import reserve
from lesort_spec.logarithms import ceil_log
from lesort_spec.statistics import keeps_height, max_height
from proofs_tests.adaptive_sorts import quiet
from proofs_tests.proofs import ranking
from proofs_tests.proofs.adaptive import mixing
from proofs_tests.proofs.paper.budget import argsort
from proofs_tests.proofs.paper.construction.observer import Notes
from proofs_tests.proofs.referee.search import Item, Weights
from proofs_tests.running.row import Running
from proofs_tests.running.world import Seen


def queries(monitor, ranks, path):
    """Lemma 3 at nodes that the sort does not visit, and the calls that must raise."""
    engine = PaperSort(Comparer(monitor.world.keys(ranks)), 0, notes := Notes())
    engine.run(notes.tick)
    if ranks:
        node = implicit_tree.node_at(engine.box.context(()).statistics, path, 4)
        node.has_left(), node.has_right(), node.pivot()
        with suppress(LookupError):
            node.child(True)
    with suppress(ValueError):
        ceil_log(max_height(len(ranks)), path)


def papers(monitor, ranks, order, reverse, path):
    argsort(Comparer(monitor.world.keys(ranks)), order, Notes(), reverse)
    queries(monitor, ranks[:3], path)


def budgets(monitor, ranks, order, mirrored, ties, wasted):
    """A real sort, and then its checks again as if it had wasted some comparisons."""
    comparer = Comparer(monitor.world.keys(ranks), mirrored, answers=Answers(len(ranks)))
    classes, _ = adaptive_sort(comparer, order, False, quiet(), ties)
    meter = Meter(comparer, reserve(len(ranks)))
    meter.allow(0, 0, 0, reserve(len(ranks)) - comparer.asked - 1)
    with suppress(Overdrawn):
        meter.less(0, 0), meter.less(0, 0)
    comparer.asked = 2 * len(ranks) + reserve(len(ranks)) + wasted
    for check in (budget.is_shown, budget.check_adaptive, budget.check_runs, budget.check_paper):
        with suppress(ContractViolation):
            check(comparer, classes, order)
    comparer.asked = wasted
    with suppress(ContractViolation):
        budget.check_paper(comparer, classes, order)
    with suppress(ContractViolation):
        budget.check_formula(wasted, len(ranks))


def certificates(monitor, ranks, reverse, top, spoilt):
    """The right result from all the answers, and then a spoilt one under the same witness."""
    size = len(ranks)
    monitor.world.keys(ranks)
    answers = Answers(size)
    for a in range(size):
        for b in range(size):
            answers.add_less(a, b, ranks[a] < ranks[b])
    right, ranks = (
        packed(sorted(range(size), key=ranks.__getitem__, reverse=reverse)[:top]),
        packed(ranks),
    )
    witness = find_witness(answers, right, reverse)
    certificate.check(answers, right, len(right), reverse, ranks, True, witness)
    with suppress(ContractViolation):
        wrong = packed([*right[:-1], spoilt])
        certificate.check(answers, wrong, len(wrong), reverse, ranks, True, witness)


def searches(monitor, weights, outcome):
    sums, outcome = Weights(tuple(accumulate(weights, initial=0))), outcome % len(weights)
    search.find(sums.before, len(weights), Item(outcome).passes)
    end = len(weights) - 1 + len(weights) % 2  # A ranking's outcomes end with a gap.
    ranking.searched(sums.before, sums.sums[-1], 0, end, outcome % end)
    rivals = [weight % 4 for weight in weights]
    costs = [ranking.bisected(0, 2 * each + 1, 0)[1] for each in rivals]
    _try(monitor, ranking.second_searches_add_up, costs, rivals, 4, len(costs), len(costs))


def mixtures(monitor, weights, outcome):
    """Two forecasts mixed by the shipped `reweigh`: of these weights, and of the rest of 10."""
    size, total, earned = len(weights), 10, [(1, 1)]
    scale, multipliers, costs, given = precision(size + 2, 2), [], [], []
    for weight in weights:
        both = [reweigh(each, sum(earned[-1]), total, scale) for each in earned[-1]]
        shares = [each * total for each in both]
        _try(
            monitor,
            mixing.every_order_keeps_its_share,
            earned[-1],
            shares,
            2,
            total,
            scale,
            size,
            0,
        )
        earned.append((both[0] * weight, both[1] * (total - weight)))
        multipliers.append(both[0])
        given.append(sum(shares))
        costs.append(mehlhorn.depth(sum(earned[-1]), sum(shares)))
    own, totals = [first for first, _ in earned], [total] * size
    run = mixing.Record(costs, [*map(sum, earned)], given, own, multipliers, weights, totals)
    _try(monitor, mixing.mixture_is_within_any_order, run, size, size, 0)
    _try(monitor, mixing.depths_add_up, costs, run.all_earned[1:], given, size)
    searches(monitor, weights, outcome)


def _try(monitor, lemma, *args):
    """For a lemma that no shipped function's proof calls on."""
    monitor.lemmas.check(lemma, [arg if isinstance(arg, int) else Seen(arg, {}) for arg in args])


def _ranks(most):
    few, many = st.integers(0, 2), st.integers(0, most)
    return st.one_of(st.lists(each, min_size=1, max_size=most) for each in (few, many))


def _rows(suffix, items, examples, deep):
    flag, order = st.booleans(), st.integers(0, 2)

    def row(name, domain, driver, covers=(), **options):
        name, domain = f"{name}-running{suffix}", f"{domain}; up to {items} items"
        return Running(name, domain, driver, examples=examples, covers=covers, deep=deep, **options)

    yield row(
        "paper",
        "whole sorts at orders 0 to 2, and queries at any node",
        papers,
        covers=(keeps_height,),
        proofs=("paper.", "spec.", "referee.stable_order"),
        arguments=(_ranks(items), order, flag, st.integers(0, 3)),
        always=[([2, 0, 2, 0, 1, 2, 0], 2, True, 0), ([1, 0, 2, 0], 0, False, 3), ([], 1, True, 0)],
    )
    yield row(
        "budget",
        "the default method, and its checks with comparisons wasted",
        budgets,
        proofs=(
            "referee.budget",
            "referee.bounds",
            "referee.comparer",
            "referee.answers",
            "referee.hand_over",
        ),
        arguments=(_ranks(items), order, flag, flag, st.integers(0, 8) | st.integers(0, 99)),
        always=[([3, 1, 4, 0, 2, 5, 1], 1, True, False, 9), ([1, 0, 1, 2], 2, False, True, 99)],
    )
    yield row(
        "certificate",
        "right and spoilt results, either way, and any top",
        certificates,
        proofs=("referee.certificate",),
        arguments=(_ranks(items), flag, st.integers(1, items), st.integers(-1, items)),
        always=[([1, 0, 1], False, top, last) for top, last in [(3, 0), (3, -1), (1, 2)]],
    )
    yield row(
        "search",
        "the shared search, a ranking's steps, and a mixture of two forecasts",
        mixtures,
        proofs=("referee.search", "ranking", "adaptive."),
        arguments=(st.lists(st.integers(1, 9), min_size=1, max_size=items), st.integers(0, 99)),
        always=[([1, 1, 9, 3, 7, 2, 9], 0), ([9, 9, 1, 1, 3], 3)],
    )


OBLIGATIONS = [*_rows("", 7, 6, deep=False), *_rows("-long", 12, 25, deep=True)]
