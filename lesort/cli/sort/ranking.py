"""`lesort sort` for a costly judge: many questions at once, a journal, a limit, or a person."""

import json
import os
import shlex
import signal
import sys
import tempfile
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, nullcontext, suppress
from dataclasses import dataclass
from typing import Annotated, Any

from typer import Option

from lesort import ComparisonLimitReached, JournalError, Ranking
from lesort.cli.errors import Interrupted, Refusal, Unfinished, counted
from lesort.cli.files.document import Document
from lesort.cli.files.source import Source
from lesort.cli.flags import taking
from lesort.cli.input.ordering import Judge
from lesort.cli.sort.asking import Interview
from lesort.cli.terminal import question_bar, stdout_to_stderr, tell
from lesort.ranking.errors import Abandoned
from lesort.ranking.journal.naming import COMMAND

_MOST_JOBS = 1000
Writer = Callable[[Document, Sequence[int]], None]


@dataclass(frozen=True)
class Asking:
    """How the questions are to be put."""

    top: Annotated[int | None, taking("N", "Find and write only the first N items.", min=0)] = None
    ask: Annotated[bool, Option("--ask", help="Judge each pair yourself, with one key.")] = False
    jobs: Annotated[
        int | None, taking("N", "Compare N pairs at once.", "--jobs", "-j", min=1, max=_MOST_JOBS)
    ] = None
    journal: Annotated[
        str | None, taking("FILE", "Keep each answer here, and reuse those it has.")
    ] = None
    max_comparisons: Annotated[
        int | None, taking("N", "Stop after N, with status 3, to resume later.", min=0)
    ] = None
    recheck: Annotated[
        int | None, taking("N", "Ask up to N more, to mend the errors of the judge.", min=0)
    ] = None


def rank(
    judge: Judge, asking: Asking, write: Writer, *, reverse: bool, dedupe: bool, criterion: str
) -> Ranking[int, Any]:
    """Write the result, while the journal still stands. Return the finished ranking."""
    keys = [_shown(key) for key in judge.keys] if asking.ask else judge.keys
    # Items of one value may get keys that are not ==, such as plain objects.
    warnings.filterwarnings("ignore", "the keys .* have one name")
    with (
        _journal(asking) as journal,
        Ranking(
            range(len(keys)),
            key=keys.__getitem__,
            reverse=reverse,
            top=asking.top,
            dedupe=dedupe,
            journal=journal,
            name=_namer(keys, judge.document.keys),
            criterion=criterion,
            recheck=asking.recheck or 0,
        ) as ranking,
    ):
        with suppress(ComparisonLimitReached):
            _put_questions(ranking, judge, asking)
        if not ranking.done:
            cause = "at --max-comparisons, " if ranking.asked == asking.max_comparisons else ""
            raise Unfinished(
                f"stopped {cause}after {counted(ranking.asked, 'answer')}, with about "
                f"{ranking.remaining:,} to go. Nothing was written"
            )
        write(judge.document, ranking.result())
        return ranking


def _put_questions(ranking: Ranking[int, Any], judge: Judge, asking: Asking) -> None:
    if asking.ask:
        Interview(ranking).run(asking.max_comparisons)
        return
    with question_bar() as progress, stdout_to_stderr():
        options: dict[str, Any] = {"workers": asking.jobs or 1, "progress": progress}
        options["max_comparisons"] = asking.max_comparisons
        if judge.is_async:
            _in_tasks(ranking, judge, options)
        else:
            with _announcing_the_wait(ranking) if options["workers"] > 1 else nullcontext():
                ranking.run(judge.sign, **options)


def _in_tasks(ranking: Ranking[int, Any], judge: Judge, options: dict[str, Any]) -> None:
    import asyncio  # Slow to load.

    async def sign(a: Any, b: Any) -> int:
        call = asyncio.create_task(judge.awaited_sign(a, b))
        while not call.done():
            with suppress(asyncio.CancelledError):  # It is paid for, so it runs to its end.
                await asyncio.wait([call], timeout=0.25)  # A loop asleep can miss a signal.
        return call.result()

    async def main() -> None:
        with _announcing_the_wait(ranking):
            await ranking.arun(sign, **options)

    runner = asyncio.Runner()
    try:
        runner.run(main())
    finally:
        if not isinstance(sys.exception(), Abandoned):  # Closing waits for the calls too.
            runner.close()


@contextmanager
def _announcing_the_wait(ranking: Ranking[int, Any]) -> Iterator[None]:
    """The first Ctrl-C waits for the calls under way, and the second does not."""
    if not callable(usual := signal.getsignal(signal.SIGINT)):
        yield
        return

    def first(number: int, frame: Any) -> None:
        signal.signal(signal.SIGINT, second)
        calls = counted(len(ranking.pending), "comparison")
        tell(f"lesort: waiting for {calls} under way, to keep the answers; Ctrl-C again stops now")
        usual(number, frame)

    def second(*_: object) -> None:
        signal.signal(signal.SIGINT, signal.SIG_IGN)
        raise Abandoned

    signal.signal(signal.SIGINT, first)
    try:
        yield
    finally:
        if signal.getsignal(signal.SIGINT) is not signal.SIG_IGN:
            signal.signal(signal.SIGINT, usual)


def criterion_of(source: Source, *, person: bool, reverse: bool) -> str:
    """The flags that decide the order, and so which journal can serve."""
    given: list[tuple[str, str | None]] = [("--column", column) for column in source.columns]
    given += ("--key", source.key), ("--cmp", source.cmp)
    words = [word for flag, value in given if value is not None for word in (flag, value)]
    words += [f"--{source.kind}"] * bool(source.kind)
    words += ["--empty-last", *["--reverse"] * reverse] * source.empty_last + ["--ask"] * person
    return " ".join([COMMAND, *map(shlex.quote, words)])


def _shown(key: object) -> str:
    if isinstance(key, dict | list):
        with suppress(TypeError, ValueError):
            return json.dumps(key, ensure_ascii=False, default=float)
    return str(key)


def _namer(keys: Sequence[Any], values: Sequence[Any]) -> Callable[[int], object]:
    """An item goes by the text that the judge sees, or else by its value in the file."""

    def name(position: int) -> object:
        if isinstance(keys[position], str):
            return keys[position]
        return json.loads(json.dumps(values[position], default=str), parse_constant=str)

    return name


@contextmanager
def _journal(asking: Asking) -> Iterator[str | None]:
    """The journal's path. A sort that may well stop early gets one, for as long as it is needed."""
    path = asking.journal
    ours = path is None and (asking.ask or asking.max_comparisons is not None)
    try:
        if ours:
            folder = "." if os.access(".", os.W_OK) else None
            descriptor, path = tempfile.mkstemp(".jsonl", "lesort-", folder)
            os.close(descriptor)
            path = os.path.basename(path) if folder else path
        yield path
    except JournalError as error:
        raise Refusal(str(error)) from None
    except BaseException as error:
        ending = error
        if isinstance(error, OSError):
            ending = Refusal(f"the journal {path} cannot be used: {error.strerror}")
        elif isinstance(error, KeyboardInterrupt):
            ending = Interrupted(at_once=isinstance(error, Abandoned))
        if path is not None and _holds_answers(path):
            ours = False
            how = "run it again" if asking.journal else f"add --journal {shlex.quote(path)}"
            ending.add_note(f"to resume with the answers so far, {how}")
        raise ending from None
    finally:
        if ours and path is not None:
            os.unlink(path)


def _holds_answers(path: str) -> bool:
    with suppress(OSError), open(path, "rb") as file:
        return bool(file.readline() and file.readline())
    return False
