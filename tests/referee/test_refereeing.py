"""Every assertion fires through the public API, with the right exception, on a faulty method."""

import random
from itertools import combinations, product

import pytest
from specimens import repeating, stable_order, three_way

import lesort
from lesort import _methods
from lesort._build import COMPILED
from lesort.adaptive.credit.account import Account
from lesort.adaptive.engine import AdaptiveSort
from lesort.keys.progress import Progress
from lesort.paper.engine import paper_sort
from lesort.ranking.strategies.insertion import Insertion
from lesort.ranking.strategies.tournament import Tournament
from lesort.referee import run
from lesort.referee.classes import classes_of
from lesort.referee.comparer import Comparer
from lesort.referee.meter import Overdrawn
from lesort_spec.adaptive.budget import runs_budget

pure_only = pytest.mark.skipif(COMPILED, reason="compiled code cannot be patched")
INPUTS = {
    "shuffled": random.Random(0).sample(range(400), 400),
    "repeating": repeating(400),
    "equal": [0] * 400,
    "cycle": [3, 1, 2, 0] * 100,
}


@pytest.fixture
def spoil(monkeypatch):
    """Pass whatever either method returns through `edit(comparer, classes)`."""

    def install(edit):
        class Spoilt:
            def __init__(self, comparer, *others):
                self.comparer, self.engine = comparer, AdaptiveSort(comparer, *others)

            def run(self):
                return edit(self.comparer, self.engine.run())

            def find_ties(self):
                return edit(self.comparer, self.engine.find_ties())

        def spoilt_paper(comparer, order, reverse, watcher):
            classes = edit(comparer, paper_sort(comparer, order, reverse, watcher)[0])
            return classes, classes.positions(reverse)

        monkeypatch.setattr(_methods, "AdaptiveSort", Spoilt)
        monkeypatch.setattr(_methods, "paper_sort", spoilt_paper)

    return install


def wasting(until, before_the_ties=True):
    def edit(comparer, classes):
        while comparer.asked < until and (classes.exact or before_the_ties):
            comparer.less(0, 1)
        return classes

    return edit


def raised(kind, call, *arguments, **options):
    """The name of the predicate that failed."""
    with pytest.raises(lesort.ContractViolation) as caught:
        call(*arguments, **options)
    assert type(caught.value) is kind
    return caught.value.args[1]


@pytest.mark.parametrize("call", [lesort.sorted, lesort.groups])
@pytest.mark.parametrize("order", [0, 4, 8])
@pytest.mark.parametrize("name", INPUTS)
def test_one_comparison_too_many_is_refused(name, order, call, method, spoil):
    values, options = INPUTS[name], {"method": method, "order": order}
    allowed = lesort.budget(values, order, method=method)
    spoil(wasting(allowed + 1))
    broken = {"paper": "lemma_1", "adaptive": "within_adaptive_budget"}[method]
    assert raised(lesort.BudgetExceeded, call, values, **options) == broken


@pytest.mark.parametrize("name", ["shuffled", "rising"])
def test_the_comparisons_that_find_the_ties_are_held_to_the_budget_too(name, spoil):
    values = INPUTS.get(name, range(400))
    spoil(wasting(lesort.budget(values, method="adaptive") + 1, before_the_ties=False))
    assert lesort.sorted(values) == sorted(values)
    assert raised(lesort.BudgetExceeded, lesort.groups, values) == "within_adaptive_budget"


@pytest.mark.parametrize("name", INPUTS)
def test_the_whole_budget_may_be_spent(name, spoil):
    allowed = lesort.budget(INPUTS[name], method="adaptive")
    spoil(wasting(allowed, before_the_ties=False))
    assert lesort.measure(INPUTS[name]).comparisons == allowed


@pytest.mark.parametrize("said_to_be_exact", [False, True])
def test_ties_passed_off_as_differences_earn_nothing(said_to_be_exact, monkeypatch):
    class Unexamining:
        """It shows that the items never descend, five times over, and no more."""

        def __init__(self, comparer, *others):
            for at in [*range(1, comparer.size)] * 5:
                comparer.less(at, at - 1)

        def run(self):
            return classes_of([*range(400)], [*range(400)], said_to_be_exact)

        find_ties = run

    monkeypatch.setattr(_methods, "AdaptiveSort", Unexamining)
    assert raised(lesort.ContractViolation, lesort.sorted, [0] * 400) == "shows_every_tie"


@pytest.mark.parametrize("call", [lesort.groups, lesort.measure, lesort.entropy])
@pytest.mark.parametrize(
    ("values", "labels"), [([5, 5], [0, 1]), ([4, 5], [0, 0])], ids=["split", "merged"]
)
def test_classes_are_never_taken_on_an_engines_word(call, values, labels, monkeypatch):
    class Guessing:
        def __init__(self, comparer, *others):
            comparer.less(1, 0)

        def run(self):
            return classes_of(labels, sorted(set(labels)))

    monkeypatch.setattr(_methods, "AdaptiveSort", Guessing)
    assert raised(lesort.ContractViolation, call, values) == "shows_every_tie"


@pytest.mark.parametrize("call", [lesort.sorted, lesort.groups])
def test_the_bound_for_runs_is_asserted(call, spoil):
    values = [*range(0, 4000, 2), *range(1, 4000, 2)]
    allowed = runs_budget(values, 4)
    assert allowed < lesort.budget(values, method="adaptive")
    spoil(wasting(allowed + 1))
    assert raised(lesort.BudgetExceeded, call, values) == "within_runs_budget"


@pure_only
def test_measure_holds_the_count_to_the_whole_formula(spoil, monkeypatch):
    spoil(wasting(lesort.budget(INPUTS["cycle"], method="adaptive") + 1))
    monkeypatch.setattr(run, "is_shown", lambda *_: True)
    assert lesort.sorted(INPUTS["cycle"]) == sorted(INPUTS["cycle"])
    assert raised(lesort.BudgetExceeded, lesort.measure, INPUTS["cycle"]) == "within_formula"


@pure_only
@pytest.mark.parametrize("call", [lesort.sorted, lesort.groups])
@pytest.mark.parametrize("name", ["shuffled", "repeating"])
def test_a_wasteful_heuristic_is_stopped_unless_it_overstates_its_credit(name, call, monkeypatch):
    from lesort.adaptive.credit import account

    honest = account.Account.less

    def thrice(self, a, b):
        return honest(self, a, b) & honest(self, a, b) & honest(self, a, b)

    monkeypatch.setattr(account.Account, "less", thrice)
    assert lesort.measure(INPUTS[name]).phases["fallback"] > 0
    monkeypatch.setattr(account.Meter, "allow", lambda self, *_: setattr(self, "limit", 10**9))
    assert raised(lesort.BudgetExceeded, call, INPUTS[name]) == "within_adaptive_budget"


@pure_only
def test_credit_is_drawn_at_every_context_length_served(monkeypatch):
    """Eight bits decide the next, so only that context shows how little the input earns."""
    from lesort.adaptive.credit import account

    values = [1, 0, 0, 0, 0, 0, 0, 0]
    while len(values) < 3000:
        values.append(values[-8] ^ values[-6] ^ values[-5] ^ values[-4])
    honest = account.Account.less
    monkeypatch.setattr(account.Account, "less", lambda *asked: honest(*asked) & honest(*asked))
    assert lesort.measure(values, order=8, check="all").phases["fallback"] > 0


def misplace(comparer, classes):
    labels = list(classes.labels)
    other = next(at for at, label in enumerate(labels) if label != labels[-1])
    labels[other], labels[-1] = labels[-1], labels[other]
    return classes_of(labels, list(classes.ascending), classes.exact)


OPTIONS = {
    "reverse": True,
    "key": abs,
    "cmp": three_way,
    "dedupe": True,
    "progress": max,
    "order": 1,
}


@pytest.mark.parametrize("call", ["sorted", "sort", "argsort", "groups", "measure"])
@pytest.mark.parametrize("name", ["shuffled", "repeating"])
def test_a_misplaced_item_is_refused_under_every_option(name, call, method, spoil):
    spoil(misplace)
    values = INPUTS[name][:30]
    chosen = [dict(each) for n in range(7) for each in combinations(OPTIONS.items(), n)]
    for options, check in product(chosen, ["budget", "result"]):
        with pytest.raises(lesort.ContractViolation):
            getattr(lesort, call)(values, method=method, check=check, **options)
    with pytest.raises(lesort.ContractViolation):
        getattr(lesort, call)(values, method=method, check="all")
    assert values == INPUTS[name][:30]


@pytest.mark.parametrize("check", ["budget", "all"])
def test_an_engine_cannot_change_a_result_that_was_accepted(check, method, monkeypatch):
    claims, honest = [], _methods.find_witness

    def keeping(*given):
        claims.append(honest(*given))
        return claims[-1]

    def scribble(done, total):
        for claim in claims if done == total else ():
            claim.positions[0] = 0

    monkeypatch.setattr(_methods, "find_witness", keeping)
    assert lesort.sorted([30, 10, 20], method=method, check=check, progress=scribble) == [
        10,
        20,
        30,
    ]
    assert list(claims[-1].positions) == [0, 2, 0]


def test_a_cycle_that_the_answers_do_not_have_excuses_nothing(spoil, monkeypatch):
    spoil(misplace)
    monkeypatch.setattr("lesort._run.find_cycle", lambda answers: [0])
    assert raised(lesort.ContractViolation, lesort.sorted, [1, 3, 2]) == "shown_in_order"
    monkeypatch.setattr("lesort._run.is_contradiction", lambda *_: True)
    assert raised(lesort.ContractViolation, lesort.sorted, [1, 3, 2]) == "is_excused"


@pytest.mark.parametrize("call", [lesort.entropy, lesort.budget])
def test_a_misplaced_item_spoils_no_figure(call, spoil):
    spoil(misplace)
    assert raised(lesort.ContractViolation, call, INPUTS["repeating"]) == "shown_in_order"


@pytest.mark.parametrize("strategy", [Insertion, Tournament])
@pytest.mark.parametrize("call", [lesort.nsmallest, lesort.nlargest])
def test_a_misplaced_item_is_refused_in_a_ranking(call, strategy, monkeypatch):
    honest = strategy.order
    monkeypatch.setattr(strategy, "order", lambda self: [*honest(self)[1::-1], *honest(self)[2:]])
    wanted = 30 if strategy is Insertion else 3
    assert raised(lesort.ContractViolation, call, wanted, range(30)) == "shown_in_order"


def test_a_ranking_that_asks_too_much_is_refused(monkeypatch):
    """Its strategy asks about every pair, in an order that lets no answer be inferred."""
    pairs = ((a + gap, a) for gap in range(39, 0, -1) for a in range(40 - gap))
    honest = Insertion.propose
    monkeypatch.setattr(Insertion, "propose", lambda *given: next(pairs, None) or honest(*given))
    monkeypatch.setattr(Insertion, "answered", lambda self, pair: self.settle())
    ranking = lesort.Ranking(range(40))
    assert raised(lesort.BudgetExceeded, ranking.run, three_way) == "within_order_budget"


def test_a_fault_that_a_comparison_raises_comes_out_unchanged(method):
    """Even if it has contradicted itself by then."""
    answers, fault = iter([True] * 4), lesort.ContractViolation("Lemma 1", "another sort's", {})

    class Nested:
        def __lt__(self, other):
            return next(answers, None) or throw(fault)

    def throw(error):
        raise error

    with pytest.raises(lesort.ContractViolation) as caught:
        lesort.groups([Nested() for _ in range(9)], method=method)
    assert caught.value is fault


@pytest.mark.parametrize("name", INPUTS)
def test_the_certificate_costs_no_comparison(name, method):
    plain, certified = (
        lesort.measure(INPUTS[name], method=method, check=check) for check in ("budget", "result")
    )
    assert certified == plain


def test_the_certificate_blames_an_order_that_contradicts_itself():
    values = [*INPUTS["repeating"], *INPUTS["shuffled"]]
    rng = random.Random(0)

    class Fickle(int):
        def __lt__(self, other):
            return (int(self) < int(other)) != (rng.random() < 0.05)

    with pytest.raises(lesort.InconsistentOrder):
        lesort.sorted(map(Fickle, values), check="result")


LONG = 2**16 + 500


@pytest.mark.skipif(not COMPILED, reason="`make wheel` runs this")
@pytest.mark.parametrize("distinct", [9, LONG // 2])
@pytest.mark.parametrize(
    "options",
    [
        {},
        {"reverse": True},
        {"key": abs, "order": 6},
        {"cmp": three_way, "reverse": True, "order": 0},
        {"dedupe": True, "progress": max},
        {"check": "result", "reverse": True},
    ],
    ids=lambda options: "-".join(options) or "plain",
)
def test_results_past_sixteen_bits(distinct, options):
    values = repeating(LONG, distinct)
    expected = stable_order(values, options.get("reverse", False))
    assert lesort.argsort(values, **options) == expected
    assert list(lesort.measure(values, **options).permutation) == expected


@pytest.mark.parametrize("reverse", [False, True])
def test_a_draft_past_sixteen_bits(reverse):
    values = [at // 3 + (at % 5000 == 7) * 999 for at in range(LONG)][:: -1 if reverse else 1]
    assert lesort.argsort(values, reverse=reverse) == stable_order(values, reverse)


def test_the_papers_result_past_sixteen_bits():
    values = repeating(LONG, 2)
    assert lesort.argsort(values, method="paper", reverse=True) == stable_order(values, True)


@pure_only
def test_the_meter_is_topped_up_only_once_it_has_run_out(monkeypatch):
    account, draws = Account(Comparer([1, 2]), 3, Progress(max)), []
    account.draw(0)
    monkeypatch.setattr(account, "draw", draws.append)
    assert [account.less(0, 1) for _ in range(3)] == [True] * 3 and not draws
    with pytest.raises(Overdrawn):
        account.less(0, 1)
    assert len(draws) == 1
