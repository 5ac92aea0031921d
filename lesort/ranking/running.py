"""Putting a ranking's questions to a judge, in threads or in tasks.

Whoever receives an answer tells it at once, so whatever stops a run loses none.
"""

from __future__ import annotations

import contextvars
import inspect
import sys
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from queue import SimpleQueue
from typing import TYPE_CHECKING, Any, SupportsIndex

from lesort import _options
from lesort.ranking.errors import Abandoned, ComparisonLimitReached, require_count
from lesort.ranking.question import Question

if TYPE_CHECKING:
    from lesort.ranking.ranking import Ranking


class Run:
    """One call of `run` or `arun`."""

    def __init__(
        self,
        ranking: Ranking[Any, Any],
        cmp: Callable[[Any, Any], Any],
        workers: SupportsIndex,
        limit: SupportsIndex | None,
        progress: _options.Progress | None,
    ) -> None:
        if not callable(cmp):
            raise TypeError(f"cmp must be callable, not {type(cmp).__name__}")
        _options.require_function("progress", progress)
        self._ranking, self._cmp, self._progress = ranking, cmp, progress
        self._workers = require_count("workers", workers, 1)
        self._limit = None if limit is None else require_count("max_comparisons", limit, 0)
        self._calls = 0

    def in_threads(self) -> None:
        _options.refuse_async(self._cmp)
        if self._workers == 1:  # In the caller's own thread, where Ctrl-C can reach the judge.
            while questions := self._next(0):
                self._put(*questions)
            return
        finished: SimpleQueue[Future[None]] = SimpleQueue()
        busy = 0
        pool = ThreadPoolExecutor(self._workers, "lesort")
        try:
            while (questions := self._next(busy)) or busy:
                for question in questions:
                    call = pool.submit(contextvars.copy_context().run, self._put, question)
                    call.add_done_callback(finished.put)
                busy += len(questions) - 1
                finished.get().result()
                while not finished.empty():
                    busy -= 1
                    finished.get().result()
        finally:
            # A thread cannot be stopped, so wait for the calls under way.
            pool.shutdown(wait=not isinstance(sys.exception(), Abandoned))

    async def in_tasks(self) -> None:
        import asyncio  # Slow to load.

        finished: asyncio.Queue[asyncio.Task[None]] = asyncio.Queue()
        tasks: set[asyncio.Task[None]] = set()
        try:
            while (questions := self._next(len(tasks))) or tasks:
                for question in questions:
                    tasks.add(task := asyncio.create_task(self._put_async(question)))
                    task.add_done_callback(finished.put_nowait)
                while True:
                    tasks.remove(task := await finished.get())
                    task.result()
                    if finished.empty():
                        break
        finally:
            try:
                await asyncio.sleep(0)  # A task whose answer has just come gets to tell it.
            finally:
                for task in tasks:
                    task.cancel()
                await asyncio.gather(*tasks, return_exceptions=True)

    def _put(self, question: Question[Any]) -> None:
        answer = self._cmp(question.a, question.b)
        try:
            self._ranking.tell(question, answer)
        except KeyboardInterrupt:
            with suppress(ValueError):  # It may have been taken already.
                self._ranking.tell(question, answer)
            raise

    async def _put_async(self, question: Question[Any]) -> None:
        answer = self._cmp(question.a, question.b)
        self._ranking.tell(question, await answer if inspect.isawaitable(answer) else answer)

    def _next(self, busy: int) -> list[Question[Any]]:
        """Questions for the idle workers. With none busy, an empty list means that it is done."""
        ranking, room = self._ranking, self._workers - busy
        if self._limit is not None:
            room = min(room, self._limit - self._calls)
        questions = ranking.ask(room)
        self._calls += len(questions)
        if self._progress is not None:
            asked = ranking.asked
            self._progress(asked, asked + max(ranking.remaining, busy))
        if not questions and not busy and not ranking.done:
            if self._calls == self._limit:
                raise ComparisonLimitReached(self._calls, ranking.remaining)
            raise RuntimeError("ask() took questions away from this run, and they are still open")
        return questions
