"""Each function of the paper's method names a contract, and that contract does run it."""

import ast
import re
import sys
from pathlib import Path

import pytest

from lesort import lemmas, paper
from lesort._build import COMPILED
from lesort.verify.contract import Contract

KEYS = 2, 0, 2, 1, 2, 0, 3
ARGUMENTS = {
    "keys": KEYS,
    "more": (),
    "order": 1,
    "reverse": False,
    "weights": (3, 1, 2),
    "leaf": 2,
    "path": 1,
    "scale": 2,
    "place": 1,
    "new": False,
    "bound": 2,
    "index": 1,
    "places": (1, 1, 1),
    "first": (1, 2),
    "second": (3,),
    "numbers": (5,),
}


def named_contracts():
    for path in Path(paper.__file__).parent.glob("*.py"):
        for top in ast.parse(path.read_text("utf-8")).body:
            watches = path.stem in ("bookkeeper", "contracts") or "Protocol" in ast.unparse(top)
            for node in top.body if isinstance(top, ast.ClassDef) else [top]:
                if isinstance(node, ast.FunctionDef) and not watches:
                    (name,) = re.findall(r"Contract: `(.+)`", ast.get_docstring(node) or "")
                    owner = "" if node is top else f"{top.name}."
                    yield name, (str(path), owner + node.name)


@pytest.mark.skipif(COMPILED, reason="a compiled function has no frame to be seen")
def test_each_function_is_run_by_the_contract_that_it_names():
    contracts = {(c := Contract(f)).name: c for n in lemmas.TITLES for f in lemmas._contracts(n)}
    named, ran = set(named_contracts()), set()
    for name in {name for name, _ in named}:

        def note(frame, event, argument, name=name):
            ran.add((name, (frame.f_code.co_filename, frame.f_code.co_qualname)))

        sys.setprofile(note)
        try:
            contracts[name].check(*(ARGUMENTS[each] for each in contracts[name].types))
        finally:
            sys.setprofile(None)
    assert len(named) > 50 and named - ran == set()
