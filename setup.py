"""Compile the default engine with mypyc where that is possible; else install it as it is."""

import os
import sys
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext
from setuptools.errors import BaseError, CCompilerError

INTERPRETED = {"__init__.py", "contracts.py", "observer.py"}
COMPILED = [
    "lesort/_classes.py",
    "lesort/_comparer.py",
    "lesort/paper/avl.py",
    "lesort/paper/statistics.py",
    "lesort/paper/steps.py",
    *sorted(str(p) for p in Path("lesort/adaptive").glob("*.py") if p.name not in INTERPRETED),
]


def extensions() -> list[Extension]:
    # In an editable install, a compiled module would hide later edits to its source.
    editable = "editable_wheel" in sys.argv
    if os.environ.get("LESORT_PURE") == "1" or editable or sys.implementation.name != "cpython":
        return []
    from mypyc.build import mypycify

    os.environ["MYPYPATH"] = "spec"
    modules: list[Extension] = mypycify(
        ["--config-file=", *COMPILED], debug_level="0", group_name="lesort._engine"
    )
    if os.name != "nt":
        for module in modules:
            # Fused multiply-adds round differently, and both builds must pick the same trees.
            module.extra_compile_args = [*module.extra_compile_args, "-ffp-contract=off"]
    return modules


class CompileOrSkip(build_ext):
    """All or nothing: the compiled modules depend on one another."""

    def run(self) -> None:
        try:
            super().run()
        except (BaseError, CCompilerError, OSError) as error:
            for output in self.get_outputs():
                Path(output).unlink(missing_ok=True)
            self.extensions = []
            print(f"lesort: installing pure Python, since compiling failed: {error}", file=sys.stderr)


setup(ext_modules=extensions(), cmdclass={"build_ext": CompileOrSkip})
