"""The paper's results as ordinary contracts on the shipped code, one file for each.

A `post:` line calls the result's statement in `lesort_spec`. A `pre:` line keeps CrossHair to a
domain that it can exhaust, which the docstring's first line names. Hypothesis goes far beyond it.
Run them with `lesort verify`, or with `crosshair check lesort --report_all`.
"""

import importlib
import inspect
import sys
from collections.abc import Callable

TITLES = {
    "mehlhorn": "Theorem 1",
    "construction": "Lemma 1",
    "learning": "Lemma 2",
    "statistics": "Statistics",
    "navigation": "Lemma 3",
    "gamma": "Lemma 4",
    "black_box": "Black box",
    "stable_order": "Stable order",
    "budget": "Theorem 2",
    "order_check": "Order check",
    "entropy": "Entropy",
    "logarithms": "Logarithms",
}


def _contracts(name: str) -> list[Callable[..., object]]:
    """Every public function of the file, so that a misspelt `post:` cannot hide one."""
    module = importlib.import_module(f"{__name__}.{name}")
    functions = (each for each in vars(module).values() if inspect.isfunction(each))
    own = (each for each in functions if each.__globals__ is vars(module))
    return [each for each in own if not each.__name__.startswith("_")]


def _listing(package: str) -> list[str]:
    """`dir(package)`. CrossHair checks only a package's own functions, so it gets the contracts."""
    members = vars(sys.modules[package])
    for name in TITLES if "crosshair.main" in sys.modules else ():
        for contract in _contracts(name):
            if contract.__module__.endswith(name):
                contract.__module__, members[contract.__name__] = package, contract
    return list(members)


def __dir__() -> list[str]:
    return _listing(__name__)
