"""`lesort verify`, and CrossHair's own command, on the package as it is installed."""

import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import lesort
import lesort_spec
from lesort import lemmas
from lesort._build import COMPILED
from lesort.verify import report, run
from lesort.verify.contract import Contract

ROOT = Path(__file__).parents[2]
README = (ROOT / "README.md").read_text("utf-8")
CONTRACTS = [Contract(each) for name in lemmas.TITLES for each in lemmas._contracts(name)]


@pytest.fixture
def python(tmp_path):
    """Runs Python in an empty folder. After `edit`, it finds an edited copy of the source."""
    folder, copy = tmp_path / "here", tmp_path / "copy"
    folder.mkdir()

    def call(*words):
        options = {"cwd": folder, "env": os.environ | {"PYTHONPATH": str(copy)}, "text": True}
        return subprocess.run([sys.executable, *words], capture_output=True, **options)

    def edit(name, old, new):
        for package in (lesort, lesort_spec):
            only_source = shutil.ignore_patterns("*.so", "*.pyd", "__pycache__")
            shutil.copytree(package.__path__[0], copy / package.__name__, ignore=only_source)
        text = (copy / name).read_text("utf-8")
        assert text.count(old) == 1
        (copy / name).write_text(text.replace(old, new), "utf-8")

    call.edit, call.folder = edit, folder
    return call


def test_a_sound_result_is_confirmed_by_both_tools(python):
    done = python("-m", "lesort", "verify", "Logarithms", "--json", "--seed", "7")
    found = json.loads(done.stdout)
    assert (done.returncode, found["ok"], found["seed"]) == (0, True, 7)
    (result,) = found["results"]
    checks = [(each["tool"], each["paths"], each["compiled"]) for each in result["checks"]]
    symbolic = [("CrossHair", 65, False), ("CrossHair", 32, False)]
    assert checks == [*symbolic, *[("Hypothesis", 100, COMPILED)] * 2]
    assert "checked 4 of 4" in done.stderr and not [*python.folder.iterdir()]


def test_a_fault_is_named_with_its_statement_and_a_script_that_shows_it(python):
    python.edit("lesort/paper/steps.py", "2 * running_sum - weight", "2 * (running_sum - weight)")
    done = python("-m", "lesort", "verify", "theorem-1")
    assert done.returncode == 1
    assert "FAIL: Theorem 1." in done.stdout and "def theorem_1(" in done.stdout
    script = done.stdout.partition("into Python:\n\n")[2].partition("\n\n")[0]
    assert "AssertionError" in python("-c", script).stderr
    exec(script, {})


@pytest.mark.parametrize(
    ("old", "new", "verdict"),
    [
        ("    post: all", "    posts: all", "error"),
        ("pre: len(keys) <= 6", "pre: len(keys) < 0", "vacuous"),
        ("pre: len(keys) <= 6", "pre: 1 // len(keys) > 0", "refuted"),
        ("return labels(keys)", "__import__('os')._exit(0)", "error"),
    ],
)
def test_what_crosshair_would_let_pass_is_not_confirmed(python, old, new, verdict):
    python.edit("lesort/lemmas/entropy.py", old, new)
    done = python("-m", "lesort", "verify", "entropy")
    assert (done.returncode, done.stdout.splitlines()[1].split()[-1]) == (1, verdict)


def test_code_that_never_returns_is_stopped(monkeypatch):
    monkeypatch.setattr(run, "_SECONDS", 1)
    monkeypatch.setitem(run._SCRIPTS, "CrossHair", "while True: pass")
    results = run.check(["entropy"], 0, max)
    assert report.verdict(results["entropy"]) == "timed out" and not report.is_confirmed(results)


def test_a_result_without_a_contract_is_not_confirmed():
    assert not report.is_confirmed({"gamma": []})


def test_names_and_titles_choose_results():
    assert run.choose(["Lemma 4", "black-box", "mehlhorn", "gamma"]) == [
        "mehlhorn",
        "gamma",
        "black_box",
    ]


@pytest.mark.parametrize(
    ("before", "name", "words"),
    [
        ("", "gama", "no result is called 'gama'; there are mehlhorn,"),
        ("sys.modules['crosshair'] = None", "gamma", "pip install 'lesort[verify]'"),
        ("sys.modules['hypothesis'] = None", "gamma", "verify needs Hypothesis"),
    ],
)
def test_bad_usage_is_no_violation(python, before, name, words):
    done = python(
        "-c", f"import sys\n{before}\nfrom lesort.cli import main\nmain()", "verify", name
    )
    assert (done.returncode, done.stdout, words in done.stderr) == (2, "", True)


@pytest.mark.parametrize("target", ["lesort", "lesort.lemmas"])
def test_crosshair_finds_every_contract(python, target):
    listed = json.loads(
        python("-m", "crosshair", "check", target, "--list_targets", "--json").stdout
    )
    found = [each["name"] for each in listed["targets"] if each["checked"]]
    assert sorted(found) == sorted(f"{target}.{each.function.__name__}" for each in CONTRACTS)


def test_crosshair_needs_no_flag(python):
    done = python("-m", "crosshair", "check", "lesort.lemmas.logarithms", "--report_all")
    assert [line.rpartition(": ")[2] for line in done.stdout.splitlines()] == [
        "Confirmed over all paths."
    ] * 2


def test_only_crosshair_sees_the_contracts_in_the_package():
    assert {*lesort.__all__} <= {*dir(lesort)} and "edges_to" not in dir(lesort)


def test_crosshair_follows_a_users_code_through_the_sort(python):
    shutil.copy(ROOT / "examples/spread.py", python.folder)
    line = "-m crosshair check spread.py --report_all --per_condition_timeout 60"
    sound, faulty = python(*line.split()).stdout.splitlines()
    assert "Confirmed over all paths" in sound and "false when calling faulty_spread(" in faulty


def test_the_readme_shows_the_real_domains():
    rows = re.findall(r"^(\w+ \d) +(.+?) +\d+ +\d+ confirmed$", README, re.MULTILINE)
    for title, domain in rows:
        own = [each for each in CONTRACTS if lemmas.TITLES[each.name.partition(".")[0]] == title]
        assert domain == "; ".join(each.domain for each in own)
    assert len(rows) >= 4
