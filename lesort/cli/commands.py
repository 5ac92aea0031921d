"""The commands, their flags and their help."""

import os
import platform
import sys
from collections import Counter
from typing import Annotated, Any

from typer import Argument, Exit, Option, Typer
from typer.core import TyperCommand

import lesort
from lesort._build import COMPILED
from lesort._options import MAX_ORDER
from lesort.cli.audit.command import audit
from lesort.cli.errors import BAD_INPUT, INTERRUPTED, STATUSES, VIOLATION, Interrupted, refusing
from lesort.cli.explain import explain as show_steps
from lesort.cli.flags import taking
from lesort.cli.sort.command import sort
from lesort.cli.terminal import mend_closed_streams, progress_bar, show, tell
from lesort.verify import report
from lesort.verify.run import check, choose

_app = Typer(
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)


class _Command(TyperCommand):
    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        """The last value of a flag wins, which is said, since the others may have been meant."""
        _, _, given = self.make_parser(ctx).parse_args(args.copy())
        for flag, times in Counter(given).items():
            if times > 1 and not flag.multiple and not getattr(flag, "is_flag", False):
                tell(f"lesort: {flag.opts[0]} was given {times} times, and only the last counts")
        return super().parse_args(ctx, args)


def run() -> None:
    mend_closed_streams()
    try:
        _app(prog_name="lesort", windows_expand_args=False)  # A "*" may be a --missing value.
    except MemoryError:
        tell("lesort: the input does not fit in memory")
        sys.exit(BAD_INPUT)
    except tuple(STATUSES) as ending:
        for line in filter(None, [str(ending), *getattr(ending, "__notes__", ())]):
            tell(f"lesort: {line}")
        if isinstance(ending, Interrupted) and ending.at_once:
            sys.stderr.flush()
            os._exit(INTERRUPTED)  # Python would wait for the judge's threads.
        sys.exit(next(status for kind, status in STATUSES.items() if isinstance(ending, kind)))


def _show_version(wanted: bool) -> None:
    if wanted:
        build = "compiled" if COMPILED else "pure Python"
        python = f"{platform.python_implementation()} {platform.python_version()}"
        show(f"lesort {lesort.__version__} ({build} build, {python})", wrap=False)
        raise Exit


@_app.callback()
def _lesort(
    version: Annotated[
        bool,
        Option("--version", callback=_show_version, is_eager=True, help="Show version and build."),
    ] = False,
) -> None:
    """Sort in few comparisons, and audit the budget that bounds them.

    \b
    Examples:
      lesort verify
      lesort audit
      lesort audit flights.csv --column carrier
      lesort sort words.txt --stats -o words.txt
      lesort explain TORONTO --order 1
    """


_app.command(cls=_Command)(audit)
_app.command(cls=_Command)(sort)


@_app.command(cls=_Command)
def verify(
    names: Annotated[
        list[str] | None, Argument(metavar="[NAME]...", help="Such as gamma or lemma-4; else all.")
    ] = None,
    seed: Annotated[int, taking("N", "The same seed gives the same examples.")] = 0,
    json: Annotated[bool, Option("--json", help="Print the report as JSON.")] = False,
) -> None:
    """Check the paper's lemmas with CrossHair and Hypothesis.

    \b
    Example:
      lesort verify mehlhorn gamma
    """
    with refusing(ValueError):
        chosen = choose(names or [])
    with progress_bar("verifying") as bar:
        results = check(chosen, seed, bar or (lambda n, of: tell(f"lesort: checked {n} of {of}")))
    show(*(report.as_json if json else report.as_lines)(results, seed), wrap=False)
    raise Exit(0 if report.is_confirmed(results) else VIOLATION)


@_app.command(cls=_Command)
def explain(
    text: Annotated[str, Argument(metavar="TEXT", help="Its characters are the items.")],
    order: Annotated[int, taking("N", "The context length.", min=0, max=MAX_ORDER)] = 0,
) -> None:
    """Show the paper's method on TEXT, item by item.

    \b
    Example:
      lesort explain TORONTO --order 1
    """
    show_steps(text, order)
