"""The commands, their flags and their help."""

import platform
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Annotated, Any

from typer import Argument, Context, Exit, Option, Typer

import lesort
from lesort._build import COMPILED
from lesort._options import MAX_ORDER, Method, resolve_order
from lesort.audit._probes import Values, values_of
from lesort.cli import _explain, _failures, _flags
from lesort.cli._audit import AuditRequest
from lesort.cli._document import Document
from lesort.cli._errors import BAD_INPUT, VIOLATION, Refusal
from lesort.cli._ordering import Ordering, users_code
from lesort.cli._reading import MAX_ITEMS, MAX_MB, Source, load, read
from lesort.cli._sort import Sort
from lesort.cli._terminal import show, tell
from lesort.cli._writing import require_writable

_app = Typer(
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)


def run() -> None:
    try:
        _app(prog_name="lesort")
    except Refusal as refusal:
        tell(f"lesort: {refusal}")
        sys.exit(BAD_INPUT)
    except MemoryError:
        tell("lesort: the input does not fit in memory")
        sys.exit(BAD_INPUT)
    except lesort.ContractViolation as violation:
        tell(f"lesort: {violation}")
        sys.exit(VIOLATION)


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
      lesort audit
      lesort audit flights.csv --column carrier
      lesort sort words.txt --stats -o words.txt
      lesort explain TORONTO --order 1
    """


@contextmanager
def _about(source: Source) -> Iterator[None]:
    """Put the file's name before a refusal."""
    try:
        yield
    except Refusal as refusal:
        raise Refusal(f"{source.name}: {refusal}") from None


def _items(source: Source, data: bytes, ordering: Ordering) -> tuple[Document, Sequence[Any]]:
    document = read(source, data)
    keys = ordering.keys(document)
    for note in document.notes:
        tell(f"lesort: {source.name}: {note}")
    return document, keys


@_app.command()
def audit(
    context: Context,
    file: Annotated[
        str | None,
        Argument(help="Your data, a saved failure, or - for standard input."),
    ] = None,
    sorter: Annotated[
        str | None, Option(metavar=_flags.FUNCTION, help="Audit this sort in place of lesort's.")
    ] = None,
    method: Annotated[
        Method | None, Option(metavar="NAME", help="Audit only adaptive, or only paper.")
    ] = None,
    order: Annotated[
        list[int] | None,
        Option(min=0, max=MAX_ORDER, metavar="N", help="Audit at this order. May be repeated."),
    ] = None,
    adversary: Annotated[
        list[str] | None, Option(metavar="NAME", help="Run only this adversary. May be repeated.")
    ] = None,
    search: Annotated[
        float, Option(metavar="SECONDS", help="Then climb toward the worst share of the budget.")
    ] = 0,
    seed: Annotated[int, Option(metavar="N", help="The same seed gives the same inputs.")] = 0,
    every_row: Annotated[bool, Option("--all", help="Show every case.")] = False,
    json: Annotated[bool, Option("--json", help="Print the report as JSON.")] = False,
    plot: Annotated[str | None, Option(metavar="FILE", help="Draw a .png or an .svg.")] = None,
    save: Annotated[
        str | None,
        Option(metavar="FILE", help="Save a failure here, not in lesort-failure-N.json."),
    ] = None,
    by: _flags.By = None,
    column: _flags.ColumnName = None,
    numeric: _flags.Numeric = False,
    key: _flags.Key = None,
    cmp: _flags.Cmp = None,
    encoding: _flags.Encoding = None,
    decimal: _flags.DecimalMark = None,
    delimiter: _flags.Delimiter = None,
    header: _flags.Header = None,
    footer: _flags.Footer = None,
    max_mb: _flags.MaxMb = MAX_MB,
    max_items: _flags.MaxItems = MAX_ITEMS,
) -> None:
    """Try to break the budget, with adversaries or with FILE.

    Exits with 0 if all holds, 1 on a violation, and 2 on bad usage or input.

    \b
    Examples:
      lesort audit --search 60 --plot audit.png
      lesort audit book.txt --by words
      lesort audit --sorter mysorts:merge_sort --order 0 --json
    """
    request = AuditRequest(
        sorter, method, order or None, adversary or None, search, seed, every_row, json, plot, save
    )
    source = _flags.source_from(file or "", context.params)
    if file is None:
        if source != Source("") or key or cmp:
            raise Refusal("these flags say how to read a file; name one, or - for standard input")
        ok = request.run(None, "lesort audit")
    else:
        if adversary:
            raise Refusal("an adversary makes its own input; pass --adversary or a file, not both")
        values = _values_to_audit(source, Ordering(key, cmp), request)
        ok = request.run(values, f"lesort audit: {source.name}")
    raise Exit(0 if ok else VIOLATION)


def _values_to_audit(source: Source, ordering: Ordering, request: AuditRequest) -> Values:
    with _about(source):
        data = load(source)
        if source.by in (None, "json") and (failure := _failures.recognise(data)):
            request.replay(failure)
            return failure.values
        _, keys = _items(source, data, ordering)
        if not keys:
            raise Refusal("it holds no items, so there is nothing to audit")
        with users_code(ordering.failure):
            return values_of(ordering.comparable(keys))


@_app.command()
def sort(
    context: Context,
    file: Annotated[str, Argument(help="A path, or - for standard input.")],
    output: Annotated[
        str | None,
        Option("--output", "-o", metavar="FILE", help="Write here, atomically. It may be FILE."),
    ] = None,
    reverse: Annotated[bool, Option("--reverse", "-r", help="Greatest first.")] = False,
    stats: Annotated[
        bool, Option("--stats", help="Tell stderr the comparisons, budget and sorted()'s count.")
    ] = False,
    method: Annotated[Method, Option(metavar="NAME", help="adaptive or paper.")] = "adaptive",
    order: Annotated[
        int | None, Option(min=0, max=MAX_ORDER, metavar="N", help="The items of context to use.")
    ] = None,
    by: _flags.By = None,
    column: _flags.ColumnName = None,
    numeric: _flags.Numeric = False,
    key: _flags.Key = None,
    cmp: _flags.Cmp = None,
    encoding: _flags.Encoding = None,
    decimal: _flags.DecimalMark = None,
    delimiter: _flags.Delimiter = None,
    header: _flags.Header = None,
    footer: _flags.Footer = None,
    max_mb: _flags.MaxMb = MAX_MB,
    max_items: _flags.MaxItems = MAX_ITEMS,
) -> None:
    """Write the items of FILE in stable order.

    \b
    Examples:
      lesort sort names.txt --key builtins:str.casefold
      lesort sort prices.csv --column price --numeric --reverse -o prices.csv
      lesort sort versions.json --cmp mine:compare_versions --stats
    """
    source = _flags.source_from(file, context.params)
    ordering = Ordering(key, cmp)
    if output in ("-", "/dev/stdout"):  # Replacing the file behind stdout would undo a >>.
        output = None
    if output is not None:
        require_writable(output)
    with _about(source):
        document, keys = _items(source, load(source), ordering)
    Sort(ordering, reverse, method, resolve_order(order, method), stats).run(document, keys, output)


@_app.command()
def explain(
    text: Annotated[str, Argument(help="Its characters are the items.")],
    order: Annotated[
        int, Option(min=0, max=MAX_ORDER, metavar="N", help="The items of context to use.")
    ] = 0,
) -> None:
    """Show the paper's method on TEXT, item by item.

    \b
    Example:
      lesort explain TORONTO --order 1
    """
    _explain.explain(text, order)
