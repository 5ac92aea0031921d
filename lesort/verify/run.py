"""Both tools on every contract of some results, side by side."""

import json
import os
import subprocess
import sys
import tempfile
import threading
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from dataclasses import dataclass
from importlib.util import find_spec

from lesort import lemmas

SUCCESS = {"CrossHair": "confirmed", "Hypothesis": "passed"}
_SECONDS = 240  # For one check. The longest takes a tenth of that.
_WORK = "from lesort.verify.worker import main; main()"
_SCRIPTS = {
    # CrossHair cannot follow compiled code, so it reads the source that is installed beside it.
    "CrossHair": "from crosshair.pure_importer import prefer_pure_python_imports\n"
    f"with prefer_pure_python_imports(): {_WORK}",
    "Hypothesis": _WORK,
}


@dataclass(frozen=True)
class Check:
    """`paths` are CrossHair's paths or Hypothesis's examples. A `counterexample` is Python."""

    contract: str
    tool: str
    verdict: str
    domain: str = ""
    paths: int = 0
    seconds: float = 0.0
    compiled: bool | None = None
    detail: str = ""
    counterexample: str | None = None

    @property
    def ok(self) -> bool:
        return self.verdict == SUCCESS[self.tool]


def choose(words: Sequence[str]) -> list[str]:
    """The results that these names or titles stand for; with none, all. Raises ValueError."""

    def plain(word: str) -> str:
        return "".join(filter(str.isalnum, word.lower()))

    known = {plain(word): name for name, title in lemmas.TITLES.items() for word in (name, title)}
    for word in (word for word in words if plain(word) not in known):
        raise ValueError(f"no result is called {word!r}; there are {', '.join(lemmas.TITLES)}")
    for tool in (tool for tool in SUCCESS if find_spec(tool.lower()) is None):
        raise ValueError(f"verify needs {tool}; install the extra: pip install 'lesort[verify]'")
    return [
        name for name in lemmas.TITLES if not words or name in map(known.get, map(plain, words))
    ]


def check(
    names: Sequence[str], seed: int, progress: Callable[[int, int], object]
) -> dict[str, list[Check]]:
    """The checks of each result. `progress` is told how many are done, and of how many."""
    jobs = [
        (name, f"{name}.{function.__name__}", tool)
        for tool in SUCCESS  # The slower goes first, so that no core is left idle at the end.
        for name in names
        for function in lemmas._contracts(name)
    ]
    cores = len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1
    stop = threading.Event()
    # Hypothesis leaves files in the current folder.
    with tempfile.TemporaryDirectory() as folder, ThreadPoolExecutor(min(cores, 8)) as pool:
        try:
            futures = {pool.submit(_check, *job[1:], seed, folder, stop): job[0] for job in jobs}
            progress(0, len(jobs))
            for done, _ in enumerate(as_completed(futures), 1):
                progress(done, len(jobs))
        finally:
            stop.set()
    return {name: [each.result() for each in futures if futures[each] == name] for name in names}


def _check(contract: str, tool: str, seed: int, folder: str, stop: threading.Event) -> Check:
    if stop.is_set():
        return Check(contract, tool, "not run")
    command = [sys.executable, "-c", _SCRIPTS[tool], tool, contract, str(seed), str(_SECONDS)]
    # It must find the very package that this process has.
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path))}
    with tempfile.TemporaryFile("w+", errors="replace") as log:
        process = subprocess.Popen(command, cwd=folder, env=environment, stdout=log, stderr=log)
        for _ in range(10 * _SECONDS):
            if process.poll() is not None or stop.wait(0.1):
                break
        if process.poll() is None:
            process.kill()
            process.wait()
            return Check(contract, tool, "timed out", detail=f"no verdict after {_SECONDS} s")
        log.seek(0)
        lines = log.read().splitlines()
    if process.returncode == 0 and (found := [line for line in lines if line.startswith("{")]):
        return Check(contract, tool, **json.loads(found[-1]))
    return Check(contract, tool, "error", detail=lines[-1] if lines else "the process died")
