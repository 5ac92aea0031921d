"""The real runs: small, because every clause is evaluated at every call and every turn."""

from contextlib import suppress
from itertools import accumulate, pairwise, product

from hypothesis import strategies as st

from lesort import BudgetExceeded, ContractViolation
from lesort._native import vec
from lesort._witness import find_witness
from lesort.adaptive.fallback.mixture import precision, reweigh
from lesort.lemmas.gamma import keys_of
from lesort.lemmas.navigation import _answers
from lesort.lemmas.statistics import _update_and_ask
from lesort.paper import implicit_tree
from lesort.paper.engine import PaperSort, paper_sort
from lesort.referee import budget, certificate, search
from lesort.referee.answers import Answers
from lesort.referee.breach import find_breach
from lesort.referee.certificate import Claim
from lesort.referee.comparer import Comparer
from lesort.referee.excuse import excused
from lesort.referee.meter import Overdrawn
from lesort.referee.ranking import check_estimate, check_ranking, check_rechecks
from lesort.referee.result import Result
from lesort.referee.run import run_deduped
from lesort_spec import mehlhorn
from lesort_spec.adaptive.budget import reserve
from lesort_spec.logarithms import ceil_log, floor_root
from lesort_spec.statistics import keeps_height, max_height
from proofs_tests.adaptive.mixing import proof as mixing
from proofs_tests.paper.black_box.box import same_rank_at
from proofs_tests.paper.construction.observer import Notes
from proofs_tests.ranking import proof as ranking
from proofs_tests.referee.comparer import new_comparer
from proofs_tests.referee.hand_over.proof import metered
from proofs_tests.referee.order_check.proof import Table
from proofs_tests.referee.ranking import opened
from proofs_tests.referee.run import AnyEngine
from proofs_tests.referee.search import Item, Weights
from proofs_tests.tools.kernel.kinds import LAYOUTS
from proofs_tests.tools.running.row import Running
from proofs_tests.tools.running.world import Seen


def queries(monitor, ranks, path):
    """Lemma 3 at nodes that the sort does not visit, and the calls that must raise."""
    engine = PaperSort(Comparer(monitor.world.keys(ranks)), 0, notes := Notes())
    engine.run(notes.tick)
    if ranks:
        statistics = engine.box.context(()).statistics
        monitor.world.meet(tuple(map(statistics.sum, range(statistics.size + 1))))
        _answers(node := implicit_tree.node_at(statistics, path, 4))
        with suppress(LookupError):
            node.child(True)
        engine._search(0, statistics)
        _update_and_ask(statistics, 1, path > 1, path + 1, 1)
        keys_of(tuple(rank + 1 for rank in ranks), (path + 1,))
    with suppress(ValueError):
        ceil_log(max_height(floor_root(len(ranks))), path)


def papers(monitor, ranks, order, reverse, path):
    classes, _ = paper_sort(Comparer(monitor.world.keys(ranks)), order, reverse, Notes())
    classes.values(reverse)
    queries(monitor, ranks[:3], path)
    _try(monitor, same_rank_at, (path,) * 3, 1, (1,), 1, 2, 0)


def stable_order(ranks, reverse):
    return sorted(range(len(ranks)), key=ranks.__getitem__, reverse=reverse)


def turns(ranks, reverse, mirrored):
    """An engine's steps and claims: what the order needs, and then the ties."""
    rehearsal, order = Comparer(ranks, mirrored), stable_order(ranks, reverse)
    pairs = [(b, a) if reverse == mirrored else (a, b) for a, b in pairwise(order)]
    descents = [pair[::-1] for pair, (a, b) in zip(pairs, pairwise(order), strict=True) if a > b]
    for asked in ([*pairs, *descents], [pair[::-1] for pair in pairs]):
        for pair in asked:
            rehearsal.less(*pair)
        claim = find_witness(rehearsal.answers, order, reverse)
        steps = (
            *((*pair, 99 * (at % 2), vec()) for at, pair in enumerate(asked)),
            (0, 0, 0, vec([0, -1])),
        )
        yield steps, tuple(getattr(claim, name) for name in LAYOUTS[Claim][0])


def calls(monitor, ranks, order, reverse, paper, ties, twins):
    """A whole call, the lists that are made of its result, and an engine that asks about no key."""
    keys, twins = monitor.world.keys(ranks), [twin % len(ranks) for twin in twins]
    monitor.world.keys([ranks[twin] for twin in twins])
    monitor.busy = True
    first, second = turns(ranks, reverse, reverse and not paper)
    monitor.busy = False
    with suppress(BudgetExceeded):
        engine, comparer = AnyEngine(first, second), new_comparer(keys, reverse and not paper)
        result = run_deduped(engine, comparer, reverse, paper, order, ties, twins)
        items = [[rank] for rank in result.ranks]
        result.arranged(items), result.grouped(items)
    stray = ((-1, 0, 0, vec()),), first[1]
    for engine in (AnyEngine(stray, second), AnyEngine(first, stray)):
        with suppress(IndexError, BudgetExceeded):
            run_deduped(
                engine, Comparer(keys, reverse and not paper), reverse, paper, order, True, []
            )


def budgets(monitor, ranks, order, exact, wasted):
    """The checks, as if a sort had wasted some comparisons; and the meter, until it stops."""
    keys, size, distinct = monitor.world.keys(ranks), len(ranks), sorted(set(ranks))
    result = Result(vec(), vec(map(distinct.index, ranks)), len(distinct), exact)
    meter = metered(Comparer(keys), reserve(size))
    meter.allow(0, 0, 0, reserve(size) - 1)
    with suppress(Overdrawn):
        meter.left(), meter.less(0, 0), meter.less(0, 0)
    for check in (budget.is_shown, budget.check_adaptive, budget.check_runs, budget.check_paper):
        with suppress(ContractViolation):
            check(2 * size + reserve(size) + wasted, result, order)
    with suppress(ContractViolation):
        budget.check_paper(wasted, result, order)


def certificates(monitor, ranks, reverse, top, spoilt):
    """The right claim from all the answers, a spoilt one, a ranking's, and a contradiction's."""
    size, top = len(ranks), min(top, len(ranks))
    monitor.world.keys(ranks), monitor.world.keys([])
    answers, docket = Answers(size), opened()
    for a, b in product(range(size), repeat=2):
        answers.record_less(a, b, ranks[a] < ranks[b])
    claim = find_witness(answers, stable_order(ranks, reverse)[:top], reverse)
    certificate.certified(answers, claim, top, reverse)
    certificate.certified(Answers(0), Claim(vec(), vec()), 0, reverse)
    with suppress(ContractViolation):
        claim.positions = vec([*claim.positions[:-1], spoilt])
        certificate.certified(answers, claim, top, reverse)
    docket.seek(), docket.close(docket.put((0, 1)))
    claim = find_witness(answers, stable_order(ranks, False), False)
    with suppress(ContractViolation):
        check_ranking(docket, answers, claim, [*range(size)], 0, top)
    claim = find_witness(answers, stable_order(ranks, False)[:top], False)
    with suppress(ContractViolation):
        check_ranking(docket, answers, claim, [*range(size)], 0, top)
    with suppress(ContractViolation):
        check_rechecks(docket, top - 1)
    with suppress(ContractViolation):
        check_estimate([*range(size)], size)
        check_estimate([*range(size - 1), spoilt], size)
    excuses(monitor, answers, ranks, spoilt)
    with suppress(ContractViolation):
        certificate.check_all_ranked(vec([spoilt]))


def excuses(monitor, answers, ranks, twin):
    """No answers of real keys are excused. One more, that an item is less than itself, is."""
    with suppress(ContractViolation):
        excused(answers, [1, answers.size], ranks, [])
    answers.record(0, 0, True)
    excused(answers, [answers.filled - 1], [rank % len(ranks) for rank in ranks], [0] * twin)


def verdicts(monitor, ranks, spoilt):
    """An order's own table of answers, and that table with one pair answered otherwise."""
    size = len(ranks)
    signs = [[(a > b) - (a < b) for b in ranks] for a in ranks]
    for a, b, forth, back in (0, 0, 0, 0), spoilt:
        signs[a % size][b % size], signs[b % size][a % size] = forth, back
        find_breach(Table(tuple(map(tuple, signs))).sign, size)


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
    """For a lemma that no shipped function's proof calls on with all its arguments."""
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
        proofs=("paper.",),
        arguments=(_ranks(items), order, flag, st.integers(0, 3)),
        always=[([2, 0, 2, 0, 1, 2, 0], 2, True, 0), ([1, 0, 2, 0], 0, False, 3), ([], 1, True, 0)],
    )
    yield row(
        "call",
        "an engine under the referee, with either budget, ties and twins",
        calls,
        proofs=("referee.run", "referee.result", "referee.comparer", "referee.answers"),
        arguments=(_ranks(items), order, flag, flag, flag, st.lists(st.integers(0, 9), max_size=5)),
        always=[
            ([1, 0, 1, 2], 1, True, False, True, []),
            ([1, 0, 1], 0, False, True, False, [0, 1, 0, 2]),
        ],
    )
    yield row(
        "budget",
        "the checks, with comparisons wasted",
        budgets,
        proofs=tuple(
            f"referee.{each}" for each in ("budget", "bounds", "counts", "code_length", "hand_over")
        ),
        arguments=(_ranks(items), order, flag, st.integers(0, 8) | st.integers(0, 99)),
        always=[
            ([3, 1, 4, 0, 2, 5, 1], 1, False, 9),
            *(([1, 0, 1, 2], 2, True, n) for n in (1, 99)),
        ],
    )
    yield row(
        "certificate",
        "right and spoilt results, either way, and any top",
        certificates,
        proofs=("referee.certificate", "referee.ranking", "referee.excuse"),
        arguments=(_ranks(items), flag, st.integers(1, items), st.integers(-1, items)),
        always=[([1, 0, 1], False, top, last) for top, last in [(3, 0), (3, -1), (1, 2)]],
    )
    yield row(
        "order",
        "a comparison's answers, with one pair spoilt",
        verdicts,
        proofs=("referee.order_check",),
        arguments=(_ranks(items), st.tuples(*[st.integers(0, 9)] * 2, *[st.integers(-1, 1)] * 2)),
        always=[([0, 1, 2, 1], (0, 2, back, -1)) for back in (-1, 1)],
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
