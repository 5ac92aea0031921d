"""The report, the entropy and the budget say what really happened."""

import copy
import dataclasses
import math
import pickle
from collections import Counter

import pytest
from specimens import PATTERNS, repeating, sealed, three_way

import lesort

each_pattern = pytest.mark.parametrize("values", PATTERNS.values(), ids=PATTERNS)
PHASES = {
    "paper": {"search", "dictionary"},
    "adaptive": {"run", "search", "ties", "certify", "fallback"},
}


@each_pattern
def test_the_report_is_true(values, engine):
    items, log = sealed(values)
    report = lesort.measure(items, **engine)
    assert report.comparisons == len(log) == sum(report.phases.values())
    assert set(report.phases) <= PHASES[report.method]
    assert report.method == engine["method"]
    assert report.distinct == len(set(values))
    assert report.entropy == pytest.approx(lesort.entropy(items, report.order))
    assert report.comparisons <= report.budget
    assert report.budget == lesort.budget(items, report.order, method=report.method)


def test_the_defaults():
    default, paper = lesort.measure("TORONTO"), lesort.measure("TORONTO", method="paper")
    assert (default.method, default.order, paper.order) == ("adaptive", 4, 0)
    assert lesort.budget("TORONTO") == paper.budget
    assert lesort.entropy("TORONTO") == paper.entropy


def test_a_given_order_is_the_one_reported(method):
    assert lesort.measure("TORONTO", method=method, order=3).order == 3


@pytest.mark.parametrize(
    ("name", "order", "phases", "with_cmp"),
    [
        ("equal", 0, {"search": 118}, 59),
        ("ascending", 0, {"search": 383}, 324),
        ("permutation", 0, {"search": 623}, 532),
        ("cycle", 0, {"search": 791}, 397),
        ("cycle", 1, {"dictionary": 9, "search": 390}, 201),
        ("skewed", 0, {"search": 1166}, 607),
        ("late-values", 1, {"dictionary": 31, "search": 417}, 228),
        ("text", 0, {"search": 966}, 538),
        ("text", 1, {"dictionary": 65, "search": 566}, 328),
        ("text", 2, {"dictionary": 87, "search": 408}, 261),
        ("text", 4, {"dictionary": 133, "search": 342}, 269),
    ],
)
def test_the_papers_counts_are_pinned(name, order, phases, with_cmp):
    options = {"method": "paper", "order": order}
    assert lesort.measure(PATTERNS[name], **options).phases == phases
    assert lesort.measure(PATTERNS[name], cmp=three_way, **options).comparisons == with_cmp


@each_pattern
@pytest.mark.parametrize("order", [0, 1, 2, 5])
def test_the_papers_budget_is_under_the_published_ceiling(values, order):
    tuples = {tuple(values[end - order : end + 1]) for end in range(order, len(values))}
    lookups = len(tuples) + order if order else 0
    lookup = 1.45 * math.log2(len(set(values)) + 2) + 1
    ceiling = (lesort.entropy(values, order) + 4.53) * len(values) + lookups * lookup
    assert lesort.budget(values, order) <= ceiling + 1e-6


def test_the_same_input_is_asked_the_same_questions(engine):
    def questions(values):
        items, log = sealed(values)
        lesort.sorted(items, **engine)
        return log

    values = repeating(600)
    first = questions(values)
    questions(PATTERNS["text"])  # Nothing may be carried from one call to the next.
    assert questions(values) == first
    assert questions([f"{value:03}" for value in values]) == first


def test_the_entropy_of_the_papers_example():
    zeroth = 2 / 7 * math.log2(7) + 3 / 7 * math.log2(7 / 3) + 2 / 7 * math.log2(7 / 2)
    found = [lesort.entropy("TORONTO", order) for order in range(4)]
    assert found == pytest.approx([zeroth, 2 / 7, 0, 0])


def test_entropy_takes_an_iterator_of_unhashable_items():
    values = PATTERNS["skewed"]
    shares = [count / len(values) for count in Counter(values).values()]
    expected = -sum(share * math.log2(share) for share in shares)
    assert lesort.entropy([value] for value in values) == pytest.approx(expected)


@pytest.mark.parametrize("order", [0, 1, 64])
@pytest.mark.parametrize("values", [[], [1], [1, 1, 1]])
def test_no_entropy_is_a_positive_zero(values, order, method):
    assert repr(lesort.entropy(values, order)) == "0.0"
    assert repr(lesort.measure(values, method=method, order=order).entropy) == "0.0"


def test_a_report_is_frozen_all_the_way_down(method):
    report = lesort.measure("TORONTO", method=method)
    with pytest.raises(dataclasses.FrozenInstanceError):
        report.comparisons = 0
    with pytest.raises(TypeError):
        report.phases["search"] = 0
    with pytest.raises(TypeError):
        report.permutation[0] = 0


def test_a_report_can_be_pickled_copied_and_hashed(method):
    report = lesort.measure("TORONTO", method=method)
    assert isinstance(report, lesort.Report)
    assert {pickle.loads(pickle.dumps(report)), copy.deepcopy(report)} == {report}
    assert report != lesort.measure("OTTAWA", method=method)


def test_a_long_report_prints_briefly(method):
    assert len(repr(lesort.measure(repeating(500), method=method))) < 300
