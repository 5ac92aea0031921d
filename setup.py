"""Compile the default engine with mypyc where that is possible; else install it as it is.

LESORT_PURE=1 compiles nothing. LESORT_COMPILED=1 makes a failure to compile an error.
"""

import os
import sys
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext
from setuptools.errors import BaseError, CCompilerError

# Checks that tests patch or that must let Ctrl-C in, and the class that callers extend.
INTERPRETED = {"__init__.py", "afresh.py", "contracts.py", "judge.py", "observer.py"}
COMPILED = [
    "lesort/_witness.py",
    "lesort/ranking/strategies/forecast.py",
    *(f"lesort/ranking/recheck/{name}.py" for name in ("habits", "scores")),
    *(f"lesort/paper/{name}.py" for name in ("avl", "statistics", "steps")),
    *(
        path.as_posix()
        for folder in ("lesort/adaptive", "lesort/keys", "lesort/referee")
        for path in sorted(Path(folder).rglob("*.py"))
        if path.name not in INTERPRETED
    ),
]
# The command line's alone: `import lesort` loads none of them. Older typers garble the help.
DEPENDENCIES = [
    "natsort>=8.4",
    "rich>=14",
    "typer>=0.26",
]
# mypyc's packed arrays, which fail to load with older extensions. The pure build uses lists.
RUNTIME = ["librt>=0.17", "mypy-extensions>=1.2"]
MUST_COMPILE = os.environ.get("LESORT_COMPILED") == "1"
FLAGS = [
    "-ffp-contract=off",  # Fused operations round differently, and would pick other trees.
    "-fvisibility=hidden",  # Lets the compiler inline across modules.
]


def reason_not_to_compile() -> str | None:
    if os.environ.get("LESORT_PURE") == "1":
        return "LESORT_PURE=1 asks for the pure one"
    if "editable_wheel" in sys.argv:
        return "in an editable install it would hide later edits to the source"
    if sys.implementation.name != "cpython":
        return "that needs CPython"
    return None


def extensions() -> list[Extension]:
    if reason := reason_not_to_compile():
        if MUST_COMPILE:
            sys.exit(f"lesort: LESORT_COMPILED=1 asks for the compiled build, but {reason}")
        return []
    from mypyc.build import mypycify

    os.environ["MYPYPATH"] = "spec"
    modules: list[Extension] = mypycify(
        ["--config-file=", "--follow-imports=silent", *COMPILED],
        debug_level="0",
        group_name="lesort._engine",
    )
    for module in modules:
        # With -Werror, a new compiler's new warning would cost users the compiled build.
        module.extra_compile_args = [arg for arg in module.extra_compile_args if arg != "-Werror"]
        if os.name != "nt":
            module.extra_compile_args += FLAGS
        if sys.platform == "linux":
            # Small functions look large to the compiler, because of their error paths.
            module.extra_compile_args += ["-fno-plt", "-finline-limit=400"]
    return modules


class CompileOrSkip(build_ext):
    """All or nothing: the compiled modules depend on one another."""

    def run(self) -> None:
        try:
            super().run()
        except (BaseError, CCompilerError, OSError) as error:
            if MUST_COMPILE:
                sys.exit(f"lesort: LESORT_COMPILED=1 is set, and compiling failed: {error}")
            for output in self.get_outputs():
                Path(output).unlink(missing_ok=True)
            self.extensions = []
            print(f"lesort: cannot compile, so installing pure Python: {error}", file=sys.stderr)


modules = extensions()
setup(
    ext_modules=modules,
    install_requires=DEPENDENCIES + RUNTIME if modules else DEPENDENCIES,
    cmdclass={"build_ext": CompileOrSkip},
)
