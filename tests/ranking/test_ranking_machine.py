"""Whatever is asked, told, undone or reopened, a ranking ends in the built-in's order."""

import pickle
import tempfile
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, invariant, precondition, rule

import lesort

UNKNOWN, AT_MOST, LESS = range(3)


def compare(a, b):
    return (a > b) - (a < b)


class Interview(RuleBasedStateMachine):
    """Items are (value, serial number). `told` is what the journal should hold."""

    def __init__(self):
        super().__init__()
        self.folder = tempfile.TemporaryDirectory()
        self.ranking, self.told = None, []

    @initialize(values=st.lists(st.integers(0, 9), min_size=4, max_size=16), data=st.data())
    def begin(self, values, data):
        self.everything = [(value, serial) for serial, value in enumerate(values)]
        self.reopen(data)

    @rule(data=st.data())
    def reopen(self, data):
        """With the list reordered, items gone or back, and other options."""
        self.items = data.draw(st.permutations(self.everything))[data.draw(st.integers(0, 3)) :]
        self.reverse, self.dedupe = data.draw(st.booleans()), data.draw(st.booleans())
        self.top = data.draw(st.none() | st.integers(0, 8))
        self.ranked = min(data.draw(st.just(0) | st.integers(0, 8)), len(self.items))
        self.items[: self.ranked] = self.in_order(self.items[: self.ranked])
        self.ranking = lesort.Ranking(
            self.items,
            key=lambda item: item[0],
            reverse=self.reverse,
            top=self.top,
            ranked=self.ranked,
            dedupe=self.dedupe,
            journal=Path(self.folder.name, "journal.jsonl"),
        )
        self.open, self.pending = [], []

    @rule(n=st.integers(1, 6))
    def ask(self, n):
        questions, known = self.ranking.ask(n), self.implied()
        assert len(questions) <= n
        assert questions or self.open or self.ranking.done
        for question in questions:
            early, late = (self.items[position] for position in sorted(question.positions))
            assert known[early][late] == UNKNOWN and known[late][early] != LESS
        assert not set(questions) & set(self.pending)
        self.open += [question for question in questions if question not in self.open]
        self.pending += questions

    @precondition(lambda self: self.open)
    @rule(data=st.data())
    def tell(self, data):
        for _ in range(data.draw(st.integers(1, len(self.open)))):
            question = self.open.pop(data.draw(st.integers(0, len(self.open) - 1)))
            carried = [question, question.id, pickle.loads(pickle.dumps(question))]
            self.ranking.tell(data.draw(st.sampled_from(carried)), compare(question.a, question.b))
            self.pending = [each for each in self.pending if each != question]
            self.told.append({self.items[position] for position in question.positions})

    @precondition(lambda self: len(self.items) > 1 and not self.dedupe)
    @rule(data=st.data())
    def volunteer(self, data):
        a, b = data.draw(st.permutations(self.items))[:2]
        if {a, b} not in self.told:
            self.ranking.tell(question := self.ranking.question(a, b), compare(a[0], b[0]))
            self.told.append({a, b})
            self.open, self.pending = (
                [each for each in held if {*each.positions} != {*question.positions}]
                for held in (self.open, self.pending)
            )

    @precondition(lambda self: any(pair <= set(self.items) for pair in self.told))
    @rule()
    def undo(self):
        last = max(at for at, pair in enumerate(self.told) if pair <= set(self.items))
        question = self.ranking.undo()
        assert {self.items[position] for position in question.positions} == self.told.pop(last)
        self.open += [question] * (question not in self.open)
        assert set(self.ranking.pending) <= set(self.pending)
        self.pending = self.ranking.pending

    @precondition(lambda self: self.pending)
    @rule(data=st.data())
    def withdraw(self, data):
        """It may be answered all the same."""
        self.ranking.withdraw(self.pending.pop(data.draw(st.integers(0, len(self.pending) - 1))))

    @precondition(lambda self: self.ranked == 0)
    @rule(data=st.data())
    def forget(self, data):
        item = data.draw(st.sampled_from(self.items))
        twins = {
            each for each in self.items if each == item or (self.dedupe and each[0] == item[0])
        }
        self.ranking.forget(item)
        self.told, self.pending = [pair for pair in self.told if not pair & twins], []

    @precondition(lambda self: self.open)
    @rule(data=st.data())
    def tell_after_a_restart(self, data):
        question, items = self.open[0], self.items
        self.reopen(data)
        pair = {items[position] for position in question.positions}
        if not pair <= set(self.items):
            with pytest.raises(ValueError, match="not the id"):
                self.ranking.tell(question.id, 0)
        elif pair not in self.told:
            self.ranking.tell(question.id, compare(question.a, question.b))
            self.told.append(pair)

    @invariant()
    def the_pending_questions_are_those_handed_out(self):
        assert self.ranking.pending == self.pending

    @invariant()
    def the_best_order_fits_the_answers(self):
        best = self.ranking.best()
        assert len(set(best)) == len(self.items[: self.top])
        for pair in self.told:
            shown = [item for item in best if item in pair]
            assert shown == self.in_order(shown)
        assert (self.ranking.remaining == 0) == self.ranking.done

    def teardown(self):
        with self.folder:
            if self.ranking is not None:
                assert self.ranking.run(compare) == self.in_order(self.items)[: self.top]
                groups = self.ranking.groups()
                assert [item for group in groups for item in group] == self.ranking.result()
                values = [value for group in groups for value in {item[0] for item in group}]
                assert len(values) == len(groups) and (self.ranked or len({*values}) == len(groups))

    def in_order(self, items):
        return sorted(items, key=lambda item: item[0], reverse=self.reverse)

    def implied(self):
        """By Floyd and Warshall: what is known of one item against another, in result order."""
        known = {a: dict.fromkeys(self.everything, UNKNOWN) for a in self.everything}
        for a, b in zip(self.items[: self.ranked], self.items[1 : self.ranked], strict=False):
            known[a][b] = AT_MOST
        twins = [(a, b) for a in self.items for b in self.items if self.dedupe and a[0] == b[0]]
        for a, b in map(self.in_order, [*self.told, *twins]):
            known[a][b] = AT_MOST if a[0] == b[0] else LESS
            known[b][a] = AT_MOST if a[0] == b[0] else UNKNOWN
        for via in known:
            for row in known.values():
                for b, onward in known[via].items() if row[via] else ():
                    row[b] = max(row[b], row[via], onward) if onward else row[b]
        return known


TestInterview = Interview.TestCase
TestInterview.settings = settings(
    max_examples=60,
    stateful_step_count=30,
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=[HealthCheck.too_slow],
)
