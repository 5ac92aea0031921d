"""check=, LESORT_CHECK and the exceptions that they raise."""

import pickle

import pytest
from specimens import PATTERNS, sealed, stable_order

import lesort

# Watches which of the specification's predicates run, without replacing any.
LEMMAS_CHECKED = """
    import sys, lesort
    from lesort_spec.claims import LEMMA_OF

    called = set()
    sys.setprofile(lambda frame, event, argument: called.add(frame.f_code))
    lesort.sorted("she sells sea shells" * 3, method={method!r}, order=1, check={check!r})
    sys.setprofile(None)
    print(*sorted({{name for test, name in LEMMA_OF.items() if test.__code__ in called}}), sep=",")
"""


@pytest.mark.parametrize("values", PATTERNS.values(), ids=PATTERNS)
def test_check_all_passes_and_accounts_for_its_own_comparisons(values, engine):
    items, log = sealed(values)
    report = lesort.measure(items, check="all", **engine)
    extra = report.phases["check"]
    assert list(report.permutation) == stable_order(values)
    assert report.comparisons == len(log)
    assert extra >= 2 * (len(values) - 1)
    assert report.comparisons - extra <= report.budget


def test_the_budget_check_costs_no_comparison(method):
    thorough = lesort.measure(PATTERNS["text"], method=method, check="all")
    plain = lesort.measure(PATTERNS["text"], method=method)
    assert plain.comparisons == thorough.comparisons - thorough.phases["check"]


@pytest.mark.parametrize(
    ("setting", "check", "thorough"),
    [
        ("all", "budget", True),
        ("budget", "all", True),
        ("budget", "budget", False),
        ("", "budget", False),
        ("result", "all", True),
        ("all", "result", True),
        ("result", "result", False),
    ],
)
def test_the_stricter_of_argument_and_environment_wins(
    setting, check, thorough, method, monkeypatch
):
    monkeypatch.setenv("LESORT_CHECK", setting)
    assert ("check" in lesort.measure("TORONTO", method=method, check=check).phases) == thorough


def test_a_misspelt_setting_is_not_ignored(monkeypatch):
    monkeypatch.setenv("LESORT_CHECK", "al")
    with pytest.raises(
        ValueError, match="LESORT_CHECK must be 'budget', 'result' or 'all', not 'al'"
    ):
        lesort.sorted([])


def test_the_contracts_run_under_python_dash_o(method, fresh_python):
    always, on_request = (
        set(fresh_python(LEMMAS_CHECKED.format(method=method, check=check), "-O").split(","))
        for check in ("budget", "all")
    )
    assert "Stable order" in on_request
    if method == "adaptive":
        assert "" not in always and always <= on_request
    else:
        assert on_request >= {"Theorem 1", "Lemma 1", "Lemma 2", "Lemma 3", "Lemma 4", "Theorem 2"}
        assert on_request >= {"Statistics", "Black box"}


def test_the_papers_budget_is_asserted_under_python_dash_o(fresh_python):
    script = """
        import lesort
        from lesort.paper.engine import PaperSort

        search = PaperSort._search
        PaperSort._search = lambda *given: [search(*given) for _ in range(3)][0]
        try:
            lesort.sorted("abab", method="paper")
        except lesort.BudgetExceeded as error:
            print(error.lemma, error.values)
    """
    expected = "Lemma 1 {'keys': [0, 1, 0, 1], 'order': 0, 'count': 24}"
    assert fresh_python(script, "-O") == expected


def test_a_failed_check_raises_under_python_dash_o(method, fresh_python):
    script = f"""
        import lesort
        try:
            lesort.sorted([1, 2, 3], cmp=lambda a, b: -1, method={method!r}, check="all")
        except lesort.InconsistentOrder:
            print("raised", __debug__)
    """
    assert fresh_python(script, "-OO") == "raised False"


def test_whose_fault_an_error_is_shows_in_its_class():
    assert issubclass(lesort.BudgetExceeded, lesort.ContractViolation)
    assert issubclass(lesort.ContractViolation, AssertionError)
    assert issubclass(lesort.InconsistentOrder, ValueError)
    assert not issubclass(lesort.InconsistentOrder, lesort.ContractViolation)


@pytest.mark.parametrize("kind", [lesort.ContractViolation, lesort.BudgetExceeded])
def test_a_violation_names_its_lemma_and_values_even_after_pickling(kind):
    values = {"comparisons": 9, "labels": list(range(1000))}
    error = pickle.loads(pickle.dumps(kind("Lemma 1", "lemma_1", values)))
    assert (type(error), error.lemma, error.values) == (kind, "Lemma 1", values)
    assert str(error).startswith("Lemma 1 does not hold: lemma_1 (comparisons=9, labels=")
    assert len(str(error)) < 200
