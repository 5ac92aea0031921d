"""`lesort audit`."""

import shlex
from collections.abc import Container
from dataclasses import dataclass, replace
from typing import Annotated

from typer import Argument, Exit, Option

from lesort._options import MAX_ORDER
from lesort.audit import Audit, _auditor, _plot, hunt
from lesort.audit._auditor import Audited
from lesort.audit._cases import choose_cases
from lesort.audit._hunt.hunter import LEAST_SIZE, SIZE
from lesort.audit._rankings import ranking_named
from lesort.audit._trials.bounds import BOUNDS, Bound, Misuse, choose_bound
from lesort.audit._trials.probes import Values
from lesort.audit._trials.subjects import METHODS, TIMEOUT, Subject
from lesort.cli.audit import failures
from lesort.cli.audit.view import show_audit, show_hunt
from lesort.cli.errors import VIOLATION, Refusal, refusing
from lesort.cli.files.source import FUNCTION, Source
from lesort.cli.files.writing import require_writable, write_atomically
from lesort.cli.flags import taking, with_flags
from lesort.cli.input.given import Input
from lesort.cli.input.ordering import load_function
from lesort.cli.terminal import emit, progress_bar, show, stdout_to_stderr, tell

# A file never chooses code to import. These the audit runs in any case.
_TRUSTED = (*METHODS, "builtins:sorted")


@dataclass
class AuditRequest:
    sorter: Annotated[str | None, taking(FUNCTION, "Audit this sort in place of lesort's.")] = None
    bound: Annotated[
        str | None,
        taking(
            "NAME",
            "The comparisons allowed: paper, adaptive, runs, nlogn (for an ordinary sort), "
            "none, or module:function. The default is a method's own, and paper for --sorter.",
        ),
    ] = None
    unstable: Annotated[bool, Option("--unstable", help="Let equal items change places.")] = False
    timeout: Annotated[
        float, taking("SECONDS", "Stop a --sorter that goes this long without comparing.")
    ] = TIMEOUT
    method: Annotated[Audited | None, taking("NAME", "adaptive, paper or ranking.")] = None
    workers: Annotated[
        list[int] | None, taking("N", "A ranking's open questions. May be repeated.", min=1)
    ] = None
    order: Annotated[
        list[int] | None, taking("N", "The context length. May be repeated.", min=0, max=MAX_ORDER)
    ] = None
    adversary: Annotated[
        list[str] | None, taking("NAME", "Run only this adversary. May be repeated.")
    ] = None
    exhaustive: Annotated[int | None, taking("N", "Try every input of up to N items.")] = None
    search: Annotated[float, taking("SECONDS", "Then climb toward the worst case.")] = 0
    slow: Annotated[
        bool, Option("--slow", help="Hunt for inputs that take many steps, not comparisons.")
    ] = False
    size: Annotated[
        int | None, taking("N", f"--slow's full size; {SIZE:,} unless given.", min=LEAST_SIZE)
    ] = None
    seed: Annotated[int, taking("N", "The same seed gives the same inputs.")] = 0
    every_row: Annotated[bool, Option("--all", help="Show every case.")] = False
    json: Annotated[bool, Option("--json", help="Print the report as JSON.")] = False
    plot: Annotated[str | None, taking("FILE", "Draw a .png or an .svg.")] = None
    save: Annotated[
        str | None, taking("FILE", "Save a failure here, not in lesort-failure-N.json.")
    ] = None
    replayed: bool = False
    replayed_ranking: Subject | None = None

    def __post_init__(self) -> None:
        with refusing(ValueError, ModuleNotFoundError):
            _auditor.check_seconds("--search", self.search)
            _auditor.check_seconds("--timeout", self.timeout)
            if self.plot is not None:
                _plot.image_format(self.plot)
        for path in (self.plot, self.save):
            if path is not None:
                require_writable(path)

    def replay(self, failure: failures.Failure) -> None:
        """Take from a saved failure whatever the flags leave open."""
        self.replayed = True
        self.order = self.order or [failure.order]
        if self.sorter is None and self.method is None:
            if ranking := ranking_named(failure.sorter):
                self.method, self.unstable = "ranking", self.unstable or not failure.stable
                self.replayed_ranking = replace(ranking, stable=not self.unstable)
                return
            _require_trusted("--sorter", failure.sorter, _TRUSTED)
            if failure.sorter in METHODS:
                self.method = failure.sorter
            else:
                self.sorter = failure.sorter
        # Another sort keeps the bound that it would have had.
        same_sort = failure.sorter in (self.sorter, self.method)
        self.unstable |= same_sort and not failure.stable
        if self.bound is None and failure.bound is not None and same_sort:
            _require_trusted("--bound", failure.bound, BOUNDS)
            self.bound = failure.bound

    def run(self, values: Values | None, title: str) -> bool:
        """Audit and report; return whether all holds."""
        with refusing(Misuse), progress_bar("auditing") as progress, stdout_to_stderr():
            with refusing(ValueError):
                wanted = self.order, self.adversary, self.exhaustive, self.seed
                cases = choose_cases(values, *wanted, self.method == "ranking")
                subjects = self._subjects()
            audit = _auditor.examine(subjects, cases, self.search, self.seed, progress)
        saved = self._save_failure(audit)
        if self.json:
            emit(audit.to_json().encode() + b"\n")
        else:
            show_audit(audit, every_row=self.every_row, advise=bool(self.sorter and not self.bound))
        if saved is not None:
            code = ["--sorter", self.sorter] if self.sorter else []  # A replay is told it again.
            code += ["--bound", self.bound] if self.bound and self.bound not in BOUNDS else []
            hint = f"Replay: {shlex.join(['lesort', 'audit', saved, *code])}"
            if self.json:
                tell(hint)
            else:
                show(hint, wrap=False)
        if self.plot is not None:
            image = _plot.draw(audit.rows, title, _plot.image_format(self.plot))
            write_atomically(self.plot, image)
        return audit.ok

    def hunt(self, values: Values | None) -> bool:
        """Count steps in place of comparisons; return whether no input is too slow."""
        for flag in ("sorter", "bound", "unstable", "plot", "adversary", "exhaustive"):
            if getattr(self, flag) is not getattr(AuditRequest, flag):
                raise Refusal(f"--slow counts lesort's own steps, and does not go with --{flag}")
        if self.method == "ranking" or self.workers:
            raise Refusal("--slow counts the steps of a sort, and not of a ranking")
        if self.order and len(self.order) > 1:
            raise Refusal("--slow takes one --order")
        with refusing(ValueError, ImportError), progress_bar("hunting") as progress:
            found = hunt(
                values,
                method=self.method or "adaptive",
                order=self.order[0] if self.order else None,
                size=self.size or SIZE,
                search=self.search,
                seed=self.seed,
                progress=progress,
            )
        if self.json:
            emit(found.to_json().encode() + b"\n")
        else:
            show_hunt(found, every_row=self.every_row)
        if self.save is not None:
            write_atomically(self.save, f"{found.rows[0].values()}\n".encode())
        return found.ok

    def _subjects(self) -> list[Subject]:
        sorter = None if self.sorter is None else load_function("--sorter", self.sorter)
        bound = None if self.bound is None else _load_bound(self.bound)
        subjects = _auditor.choose_subjects(
            sorter, self.method, self.workers, bound, self.timeout, not self.unstable, self.sorter
        )
        return [self.replayed_ranking] if self.replayed_ranking and not self.workers else subjects

    def _save_failure(self, audit: Audit) -> str | None:
        if audit.failure is None or (self.replayed and self.save is None):
            return None
        try:
            return failures.save(audit.failure, self.save)
        except Refusal as refusal:  # The violation matters more, and keeps its status.
            tell(f"lesort: {refusal}")
            return None


def _require_trusted(flag: str, name: str, trusted: Container[str]) -> None:
    if name not in trusted:
        raise Refusal(
            f"it records a failure with {name}, and lesort imports no code on a file's word. "
            f"Pass {flag} {shlex.quote(name)} to replay it"
        )


def _load_bound(name: str) -> Bound:
    if name in BOUNDS:
        return BOUNDS[name]
    if ":" not in name:
        raise Refusal(f"--bound takes {', '.join(BOUNDS)} or module:function, not {name!r}")
    return choose_bound(load_function("--bound", name), name)


@with_flags
def audit(
    *,
    file: Annotated[
        str | None,
        Argument(help="Your data, a saved failure, or - for standard input."),
    ] = None,
    request: AuditRequest,
    source: Source,
) -> None:
    """Try to break the budget, with adversaries or with FILE.

    Exits with 0 if all holds, 1 on a violation, and 2 on bad usage or input.

    \b
    Examples:
      lesort audit --search 60 --plot audit.png
      lesort audit book.txt --by words
      lesort audit --sorter mysorts:merge_sort --bound nlogn
      lesort audit --slow --search 60
    """
    if request.size is not None and (not request.slow or file is not None):
        raise Refusal("--size is for the inputs that --slow makes")
    values, title = None, "lesort audit"
    if file is None:
        if source != Source():
            raise Refusal("these flags say how to read a file; name one, or - for standard input")
    else:
        with Input(replace(source, path=file)) as given:
            if source.by in (None, "json") and (failure := failures.recognise(given.data)):
                if not request.slow:
                    request.replay(failure)
                values = failure.values
            elif not (values := given.ranks()):
                raise Refusal("it holds no items, so there is nothing to audit")
        title += f": {given.name}"
    ok = request.hunt(values) if request.slow else request.run(values, title)
    raise Exit(0 if ok else VIOLATION)
