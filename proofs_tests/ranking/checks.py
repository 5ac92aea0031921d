"""A ranking keeps its budget, however many questions are open and whichever is answered first."""

import random
from collections import Counter
from functools import partial

from hypothesis import strategies as st

import lesort
from lesort._errors import require
from lesort.ranking.recheck.rechecking import Rechecking
from lesort.ranking.strategies.search import Search
from lesort.ranking.strategies.tournament import Tournament
from lesort.referee import search
from lesort.verify.strategies import sequences, weight_lists
from lesort_spec import mehlhorn
from lesort_spec import ranking as spec
from proofs_tests.tools.gate import Exhaustive, Fault, Sampled, Symbolic, integers
from proofs_tests.tools.inputs import weak_orderings_up_to


def rank(values, width, pick, ranked=0, top=None):
    """Keep `width` questions open, and answer the one that `pick` chooses, given how many are."""
    values = [*sorted(values[:ranked]), *values[ranked:]]
    ranked, size = min(ranked, len(values)), len(values)
    ranking = lesort.Ranking(range(size), key=values.__getitem__, ranked=ranked, top=top)
    waiting, asked = [], 0
    while not ranking.done:
        questions = ranking.ask(width - len(waiting))
        waiting, asked = waiting + questions, asked + len(questions)
        question = waiting.pop(pick(len(waiting)))
        ranking.tell(question, (question.b < question.a) - (question.a < question.b))
    assert ranking.result() == sorted(range(size), key=values.__getitem__)[:top]
    if spec.uses_tournament(size, top):
        require(spec.within_top_budget, asked, size - ranked, ranked, top, width)
    else:
        counts = list(Counter(values[ranked:]).values())
        require(spec.within_order_budget, asked, counts, ranked, width)


def oldest(count):
    return 0


def newest(count):
    return -1


def at_random(values, width, seed, ranked, top):
    pick = [oldest, newest, random.Random(seed).randrange][seed % 3]
    rank(values, width, pick, ranked, top)


def every_schedule(values):
    """Each run repeats the last one's choices up to the latest that can still be changed."""
    for ranked, top in ((0, None), (2, None), (0, 2), (2, 2)):
        plan = []
        while plan is not None:
            made = []

            def pick(count, plan=plan, made=made):
                made.append((plan[len(made)] if len(made) < len(plan) else 0, count))
                return made[-1][0]

            rank(values, len(values), pick, ranked, top)
            while made and made[-1][0] + 1 == made[-1][1]:
                made.pop()
            plan = [choice for choice, _ in made[:-1]] + [made[-1][0] + 1] if made else None


def in_blocks(blocks):
    """Each integer stands for 24 items, scattered, so that the budget is no longer idle."""
    values = [
        24 * sum(other < each for other in blocks) + at for each in blocks for at in range(24)
    ]
    random.Random(0).shuffle(values)
    for width, top in ((1, None), (8, None), (1, 5)):
        rank(values, width, oldest, top=top)


def rechecked(values, width, allowed):
    """The judge is right until the sort is done, and then always prefers the first item."""
    sort = lesort.Ranking(values)
    ranking, shown = lesort.Ranking(values, recheck=allowed), []
    while questions := sort.ask(width):
        for question in questions:
            sort.tell(question, (question.b < question.a) - (question.a < question.b))
    while questions := ranking.ask(width):
        for question in questions:
            sign = (question.b < question.a) - (question.a < question.b)
            ranking.tell(question, sign if len(shown) < sort.asked else -1)
            shown.append(question.positions)
    assert len(ranking.result()) == len(values) and len(set(shown)) == len(shown)
    require(spec.within_recheck_budget, len(shown) - sort.asked, allowed)


def walks_mehlhorns_tree(weights, seed):
    sums = [sum(weights[:outcome]) for outcome in range(len(weights) + 1)]
    wanted, ours, theirs = seed % len(weights), [], []
    found = search.find(sums.__getitem__, len(weights), lambda at: ours.append(at) or at <= wanted)
    mehlhorn.search(weights, lambda leaf: theirs.append(leaf) or leaf <= wanted)
    assert (found, ours) == (wanted, theirs)
    require(mehlhorn.within_depth, len(ours), weights[wanted], sums[-1])


_BUDGETS = (spec.within_order_budget, spec.within_top_budget)
BLOCKS = Symbolic(
    "ranking-blocks-3",
    "any 3 integers, sealed, for 24 items each; 1 or 8 questions at once",
    in_blocks,
    arguments=(integers(3),),
    sealed=True,
    covers=_BUDGETS,
)
SOURCES = Sampled(
    "ranking-sampled",
    "four sources, up to 150 items, any ranked prefix or top, up to 64 at once, three schedules",
    at_random,
    arguments=(
        sequences(150),
        st.just(1) | st.integers(1, 64),
        st.integers(0, 2**32),
        st.just(0) | st.integers(0, 100),
        st.none() | st.integers(0, 40),
    ),
    covers=_BUDGETS,
)
RECHECKS = Symbolic(
    "recheck-4",
    "any 4 integers, sealed, with 2 rechecks for a judge that errs",
    partial(rechecked, width=1, allowed=2),
    arguments=(integers(4),),
    sealed=True,
    covers=(spec.within_recheck_budget,),
)
MANY_RECHECKS = Sampled(
    "recheck-sampled",
    "four sources, up to 20 items, 16 at once and 40 rechecks, for a judge that errs",
    rechecked,
    arguments=(sequences(20), st.integers(1, 16), st.integers(0, 40)),
    covers=(spec.within_recheck_budget,),
)
OBLIGATIONS = [
    BLOCKS,
    SOURCES,
    RECHECKS,
    MANY_RECHECKS,
    *(
        Exhaustive(
            f"ranking-schedules-{most}",
            f"every weak ordering of up to {most}, in every order of replies; 2 ranked; the top 2",
            every_schedule,
            cases=partial(weak_orderings_up_to, most),
            count=count,
            covers=_BUDGETS,
            deep=most > 4,
        )
        for most, count in ((4, 93), (5, 634))
    ),
    Sampled(
        "shared-search-sampled",
        "up to 40 outcomes, weights to 2^80: the questions of the explicit tree",
        walks_mehlhorns_tree,
        arguments=(weight_lists(40), st.integers(0, 2**32)),
        covers=(mehlhorn.within_depth,),
    ),
]

_ITEMS = random.Random(0).sample(range(100), 100)
_fault = partial(Fault, "Ranking", by=(BLOCKS, SOURCES))
FAULTS = [
    _fault(
        "keys-tried-in-turn",
        Search.key,
        "key_at_fork(self._sums, self._total, self.first, self.end)",
        "self.first // 2",
        breaks=spec.within_order_budget,
        call=lambda: lesort.Ranking(_ITEMS).run(lambda a, b: a - b),
    ),
    _fault(
        "draw-is-lopsided",
        Tournament._draw,
        "keys[::2], keys[1::2]",
        "keys[:1], keys[1:]",
        breaks=spec.within_top_budget,
        call=lambda: lesort.nsmallest(5, _ITEMS),
    ),
    _fault(
        "one-recheck-too-many",
        Rechecking.left,
        "allowed - self.spent",
        "allowed - self.spent + 1",
        breaks=spec.within_recheck_budget,
        call=lambda: lesort.Ranking(_ITEMS[:10], recheck=8).run(lambda a, b: -1),
        by=(RECHECKS, MANY_RECHECKS),
    ),
]
