"""`lesort sort`."""

import heapq
import math
import os
from array import array
from collections.abc import Sequence
from dataclasses import replace
from itertools import islice
from typing import Annotated, Any, get_args

from typer import Argument, Option

import lesort
from lesort._options import MAX_ORDER, Check, Method, resolve_order
from lesort.audit._trials.probes import values_of
from lesort.cli.errors import Refusal, counted
from lesort.cli.files.decoding import Form
from lesort.cli.files.document import Document
from lesort.cli.files.source import Source
from lesort.cli.files.writing import own_descriptor, require_writable, write_atomically
from lesort.cli.flags import taking, with_flags
from lesort.cli.input.given import Input
from lesort.cli.input.ordering import Judge
from lesort.cli.sort.ranking import Asking, Writer, criterion_of, rank
from lesort.cli.sort.stats import Counted, Tally, tell_count, tell_stats
from lesort.cli.terminal import emit, progress_bar, question_bar, require_stdout, tell

_MANY = 10_000  # Items. Past this, counting free comparisons costs time and memory that are felt.


@with_flags
def sort(
    *,
    file: Annotated[str, Argument(metavar="FILE", help="A path, or - for standard input.")],
    output: Annotated[
        str | None, taking("FILE", "Write here. It may be the input.", "--output", "-o")
    ] = None,
    reverse: Annotated[bool, Option("--reverse", "-r", help="Greatest first.")] = False,
    asking: Asking,
    dedupe: Annotated[
        bool, Option("--dedupe", help="Let identical items tie unasked. All are still written.")
    ] = False,
    stats: Annotated[
        bool, Option("--stats", help="Tell stderr the comparisons, budget and sorted()'s count.")
    ] = False,
    method: Annotated[Method | None, taking("NAME", "adaptive, the default, or paper.")] = None,
    order: Annotated[int | None, taking("N", "The context length.", min=0, max=MAX_ORDER)] = None,
    check: Annotated[
        Check | None, taking("WHAT", f"What to assert: {', '.join(get_args(Check))}.")
    ] = None,
    source: Source,
) -> None:
    """Write the items of FILE in stable order.

    \b
    Examples:
      lesort sort names.txt --key builtins:str.casefold
      lesort sort prices.csv --column price --numeric --reverse -o prices.csv
      lesort sort scores.csv --column team --column points:numeric:reverse
      lesort sort essays.jsonl --column text --cmp judge:compare -j 16 --journal j
      lesort sort films.txt --ask --top 5
    """
    ask, top = asking.ask, asking.top
    if ask and (source.cmp or asking.jobs):
        raise Refusal("with --ask you are the judge, of one pair at a time; drop --cmp and --jobs")
    write = _writer(output, asking.journal, top)
    source = replace(source, path=file)
    with Input(source, by_person=ask, reverse=reverse, top=top is not None) as given:
        judge = given.judge(dedupe=dedupe)
    size, chosen = len(judge.keys), {source.key, source.cmp, method, order, check}
    if size > _MANY and not stats and chosen == {None} and asking == Asking(top):
        with judge.at_work():
            ordered = _in_blocks(judge.keys, top, reverse=reverse)
        write(judge.document, ordered)
        return
    method = method or "adaptive"
    if asking != Asking() or judge.is_async:
        if method != "adaptive" or order is not None:
            raise Refusal(
                "--method and --order do not apply with --top, --ask, --jobs, --journal, "
                "--max-comparisons, --recheck or an async --cmp, which have a method of their own"
            )
        criterion = criterion_of(source, person=ask, reverse=reverse)
        ranking = rank(judge, asking, write, reverse=reverse, dedupe=dedupe, criterion=criterion)
        if stats:
            tell(counted(size, "item"))
            tell_count("comparisons", ranking.asked, size)
            if asking.recheck is not None:
                tell(f"disagreement{ranking.disagreement:>12.1%} of the answers")
        return
    order = resolve_order(order, method)
    options = {"reverse": reverse, "method": method, "order": order, "check": check or "budget"}
    permutation, count = _argsort(judge, options | {"dedupe": dedupe}, counting=stats)
    write(judge.document, permutation)
    if stats:
        with judge.at_work():
            ascending = permutation[::-1] if reverse else permutation
            values = values_of(judge.comparable(dedupe=dedupe), ascending)
        tell_stats(values, count, method, order, reverse=reverse)


def _writer(output: str | None, journal: str | None, top: int | None) -> Writer:
    """What writes the result. A place where it cannot go is refused before the work is done."""
    if output is None or output == "-" or own_descriptor(output) == 1:
        require_stdout()
        output = None
    elif journal is not None and os.path.realpath(journal) == os.path.realpath(output):
        raise Refusal("--output would replace the journal; name two files")
    else:
        require_writable(output)

    def write(document: Document, order: Sequence[int]) -> None:
        seen, wanted = bytearray(len(document.keys)), len(range(len(document.keys))[:top])
        for position in order:
            seen[position] = 1
        if not wanted == len(order) == seen.count(1):
            counts: dict[str, object] = {"wanted": wanted, "distinct": seen.count(1)}
            raise lesort.ContractViolation("Completeness", "each item is written once", counts)
        if output is None:
            for piece in document.render(order, Form()):
                emit(piece)
        else:
            write_atomically(output, document.render(order, document.form))

    return write


def _in_blocks(keys: Sequence[Any], top: int | None, *, reverse: bool) -> Sequence[int]:
    """The built-in's order, at eight bytes an item where one call of it would take sixty."""
    key, positions = keys.__getitem__, range(len(keys))
    blocks = [
        array("I", sorted(positions[start : start + _MANY], key=key, reverse=reverse))
        for start in positions[::_MANY]
    ]
    return array("I", islice(heapq.merge(*blocks, key=key, reverse=reverse), len(positions[:top])))


def _argsort(judge: Judge, options: dict[str, Any], *, counting: bool) -> tuple[list[int], int]:
    """The permutation and, if `counting`, the comparisons that it took."""
    tally, keys = Tally(), judge.keys
    if not judge.has_cmp:
        with progress_bar("sorting") as progress, judge.at_work():
            keys = [Counted(key, tally) for key in keys] if counting else keys
            return lesort.argsort(keys, progress=progress, **options), tally.count
    expected = round(math.lgamma(len(keys) + 1) / math.log(2))  # Until the sort has shown its pace.

    def sorted_so_far(done: int, total: int) -> None:
        nonlocal expected
        expected = tally.count * total // done if done else expected

    with question_bar() as progress, judge.at_work():

        def cmp(a: Any, b: Any) -> int:
            if progress is not None:
                progress(tally.count, max(expected, tally.count + 1))
            tally.count += 1
            return judge.sign(a, b)

        return lesort.argsort(keys, cmp=cmp, progress=sorted_so_far, **options), tally.count
