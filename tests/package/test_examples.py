"""Every `>>>` example in the manual and in the docstrings gives what it says."""

import ast
import doctest
import importlib
import re
from pathlib import Path

import pytest

import lesort

ROOT = Path(__file__).parents[2]
DOCUMENTED = (ast.Module, ast.ClassDef, ast.FunctionDef)


def read(name):
    return (ROOT / name).read_text(encoding="utf-8")


def with_examples(*patterns):
    paths = (path for pattern in patterns for path in sorted(ROOT.glob(pattern)))
    names = (path.relative_to(ROOT).as_posix() for path in paths)
    return [name for name in names if re.search(r"^\s*>>> ", read(name), re.MULTILINE)]


PAGES = with_examples("README.md", "docs/*.md", "spec/README.md")
MODULES = with_examples("lesort/**/*.py", "spec/lesort_spec/**/*.py")


def run_examples(text, name, namespace, line=0):
    """Fail with doctest's own account, or return how many examples ran."""
    test = doctest.DocTestParser().get_doctest(text, namespace, name, name, line)
    account = []
    runner = doctest.DocTestRunner(verbose=False, optionflags=doctest.ELLIPSIS)
    failed, attempted = runner.run(test, out=account.append)
    assert not failed, "".join(account)
    return attempted


@pytest.mark.parametrize("name", PAGES)
def test_page(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    # A closing fence would be read as the last line of an example's output.
    text = re.sub(r"^ *```.*$", "", read(name), flags=re.MULTILINE)
    assert run_examples(text, name, {"__name__": "__main__"}) > 0


@pytest.mark.parametrize("name", MODULES)
def test_docstrings(name):
    dotted = name.removeprefix("spec/").removesuffix(".py").removesuffix("/__init__")
    namespace = vars(importlib.import_module(dotted.replace("/", ".")))
    # Read from the source, because a compiled module has lost its docstrings.
    nodes = [node for node in ast.walk(ast.parse(read(name))) if isinstance(node, DOCUMENTED)]
    texts = [(text, node.body[0].lineno - 1) for node in nodes if (text := ast.get_docstring(node))]
    assert sum(run_examples(text, name, namespace, line) for text, line in texts) > 0


def test_the_examples_are_found():
    assert {"README.md", "docs/api.md", "spec/README.md"} <= set(PAGES)
    assert {"lesort/_api.py", "spec/lesort_spec/entropy.py"} <= set(MODULES)


def test_a_wrong_example_fails():
    with pytest.raises(AssertionError, match="Expected"):
        run_examples(">>> 1 + 1\n3\n", "wrong", {})


def test_the_reference_has_every_public_name():
    assert set(re.findall(r"\blesort\.(\w+)", read("docs/api.md"))) >= set(lesort.__all__)


def test_the_manuals_hypothesis_test_finds_its_faulty_comparison():
    from hypothesis import given, seed, settings, strategies

    page, scope = read("docs/api.md"), {"lesort": lesort, "given": given, "st": strategies}
    run = doctest.DocTestParser().get_examples(
        re.search(r">>> def by_part.*?>>>", page, re.S)[0][:-3]
    )
    exec(run[0].source + re.search(r"```python\n(@given.*?)```", page, re.S)[1], scope)
    with pytest.raises(lesort.InconsistentOrder):
        seed(0)(settings(database=None, deadline=None)(scope["test_by_part_is_an_order"]))()
