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
from typing import Any

from lesort import ComparisonLimitReached, JournalError, Ranking
from lesort.cli.errors import Interrupted, Refusal, Unfinished, counted
from lesort.cli.files.document import Document
from lesort.cli.input.flags import Reading
from lesort.cli.input.ordering import Judge
from lesort.cli.sort.asking import Interview
from lesort.cli.terminal import question_bar, stdout_to_stderr, tell
from lesort.ranking.errors import Abandoned
from lesort.ranking.journal.naming import COMMAND

Writer = Callable[[Document, Sequence[int]], None]


@dataclass(frozen=True)
class Asking:
    """How the questions are to be put."""

    top: int | None
    jobs: int | None
    journal: str | None
    limit: int | None
    recheck: int | None
    person: bool

    def __bool__(self) -> bool:
        return self != Asking(None, None, None, None, None, person=False)


def rank(
    judge: Judge,
    asking: Asking,
    write: Writer,
    *,
    reverse: bool,
    dedupe: bool,
    criterion: str,
) -> Ranking[int, Any]:
    """Write the result, while the journal still stands. Return the finished ranking."""
    keys = [_shown(key) for key in judge.keys] if asking.person else judge.keys
    with (
        _journal(asking) as journal,
        _without_warning_of_twins(),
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
            cause = "at --max-comparisons, " if ranking.asked == asking.limit else ""
            raise Unfinished(
                f"stopped {cause}after {counted(ranking.asked, 'answer')}, with about "
                f"{ranking.remaining:,} to go. Nothing was written"
            )
        write(judge.document, ranking.result())
        return ranking


def _put_questions(ranking: Ranking[int, Any], judge: Judge, asking: Asking) -> None:
    if asking.person:
        Interview(ranking).run(asking.limit)
        return
    options: dict[str, Any] = {"workers": asking.jobs or 1, "max_comparisons": asking.limit}
    with question_bar() as progress, stdout_to_stderr():
        if judge.is_async:
            _in_tasks(ranking, judge, options | {"progress": progress})
        else:
            with _announcing_the_wait(ranking) if options["workers"] > 1 else nullcontext():
                ranking.run(judge.sign, progress=progress, **options)


def _in_tasks(ranking: Ranking[int, Any], judge: Judge, options: dict[str, Any]) -> None:
    import asyncio  # Slow to load.

    async def sign(a: Any, b: Any) -> int:
        call = asyncio.create_task(judge.awaited_sign(a, b))
        while not call.done():
            with suppress(asyncio.CancelledError):  # It is paid for, so it runs to its end.
                await asyncio.wait([call])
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


@contextmanager
def _without_warning_of_twins() -> Iterator[None]:
    with warnings.catch_warnings():
        # Items of one value may get keys that are not ==, such as plain objects.
        warnings.filterwarnings("ignore", "the keys .* have one name")
        yield


def criterion_of(reading: Reading, *, person: bool, reverse: bool) -> str:
    """The flags that decide the order, and so which journal can serve."""
    given: list[tuple[str, str | None]] = [("--column", column) for column in reading.column or ()]
    given += ("--key", reading.key), ("--cmp", reading.cmp)
    words = [word for flag, value in given if value is not None for word in (flag, value)]
    words += [f"--{kind}" for kind in reading.kinds]
    words += ["--empty-last", *["--reverse"] * reverse] * reading.empty_last + ["--ask"] * person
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
    ours = path is None and (asking.person or asking.limit is not None)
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
