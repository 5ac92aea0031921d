"""`run` and `arun`: many calls at once, and nothing lost or left running when they stop."""

import _thread
import asyncio
import contextvars
import itertools
import random
import signal
import sys
import threading
import time
from http.client import HTTPConnection
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

import lesort

ITEMS = random.Random(0).sample(range(40), 40)


class Judge:
    """Keeps the pairs that it has answered. At the call numbered `at`, `mishap` runs first."""

    def __init__(self, at=None, mishap=None):
        self.answered, self._calls, self._at, self._mishap = [], itertools.count(), at, mishap

    def __call__(self, a, b):
        if next(self._calls) == self._at:
            self._mishap()
        self.answered.append(frozenset((a, b)))
        return a - b

    def slowly(self, a, b):
        time.sleep(0.001)
        return self(a, b)

    async def later(self, a, b):
        for _ in range((a + b) % 4):
            await asyncio.sleep(0)
        return self(a, b)

    def saw_no_loss(self, ranking):
        """Every answer was kept, and carrying on asks for none of them again."""
        assert ranking.asked == len(self.answered) and not ranking.done
        assert ranking.run(self) == sorted(ITEMS)
        return len(set(self.answered)) == len(self.answered)


def fail():
    raise ConnectionError


@pytest.fixture(autouse=True)
def _no_thread_is_left():
    before = set(threading.enumerate())
    yield
    assert set(threading.enumerate()) <= before


@pytest.fixture(params=["alone", "threads", "tasks"])
def drive(request):
    async def in_tasks(ranking, judge, options):
        try:
            return await ranking.arun(judge.later, workers=8, **options)
        finally:
            assert len(asyncio.all_tasks()) == 1

    def run(ranking, judge, **options):
        if request.param == "tasks":
            return asyncio.run(in_tasks(ranking, judge, options))
        if request.param == "threads":
            return ranking.run(judge.slowly, workers=8, **options)
        return ranking.run(judge, **options)

    return run


def test_a_judge_that_raises_loses_nothing(drive):
    ranking, judge = lesort.Ranking(ITEMS), Judge(60, fail)
    with pytest.raises(ConnectionError):
        drive(ranking, judge)
    assert judge.saw_no_loss(ranking)


def test_the_limit_counts_the_calls_of_one_run(drive):
    ranking, judge = lesort.Ranking(ITEMS), Judge()
    for limit, total in ((0, 0), (50, 50), (30, 80)):
        with pytest.raises(lesort.ComparisonLimitReached) as caught:
            drive(ranking, judge, max_comparisons=limit)
        assert (caught.value.limit, caught.value.remaining) == (limit, ranking.remaining)
        assert len(judge.answered) == total
    assert judge.saw_no_loss(ranking)
    assert drive(lesort.Ranking([1, 2, 3]), Judge(), max_comparisons=2) == [1, 2, 3]


@pytest.mark.parametrize("top", [None, 9])
def test_progress_starts_with_an_estimate_and_ends_at_the_total(drive, top):
    ranking, seen = lesort.Ranking(ITEMS, top=top), []
    drive(ranking, Judge(), progress=lambda *both: seen.append(both))
    assert seen[0] == (0, pytest.approx(ranking.asked, rel=0.2))
    assert seen[-1] == (ranking.asked, ranking.asked)
    assert all(done < total for done, total in seen[:-1])


def test_progress_can_stop_a_run(drive):
    ranking, judge = lesort.Ranking(ITEMS), Judge()
    with pytest.raises(ConnectionError):
        drive(ranking, judge, progress=lambda done, total: done > 50 and fail())
    assert judge.saw_no_loss(ranking)


def test_ctrl_c_loses_nothing(drive):
    ranking, judge = lesort.Ranking(ITEMS), Judge(60, _thread.interrupt_main)
    usual = signal.signal(signal.SIGINT, signal.default_int_handler)  # A runner may ignore it.
    try:
        with pytest.raises(KeyboardInterrupt):
            drive(ranking, judge)
    finally:
        signal.signal(signal.SIGINT, usual)
    assert judge.saw_no_loss(ranking)


@pytest.mark.parametrize("top", [None, 3])
def test_ctrl_c_inside_any_of_our_functions_loses_nothing(top, tmp_path):
    items, usual = ITEMS[:6], sys.gettrace()
    for moment in range(3, 900, 7):
        calls, judge, path = itertools.count(), Judge(), tmp_path / f"{moment}.jsonl"
        ranking = lesort.Ranking(items, top=top, journal=path)

        def interrupt(frame, event, argument, calls=calls, moment=moment):
            # A generator that is being discarded, or a finalizer, would swallow the exception.
            ours = "lesort" in frame.f_globals["__name__"] and not frame.f_code.co_flags & 0x20
            if ours and frame.f_code.co_name != "_unlock" and next(calls) == moment:
                raise KeyboardInterrupt

        sys.settrace(interrupt)
        try:
            ranking.run(judge)
        except KeyboardInterrupt:
            pass
        finally:
            sys.settrace(usual)
        assert ranking.run(judge) == sorted(items)[:top]
        assert len(set(judge.answered)) == len(judge.answered) == ranking.asked
        ranking.close()
        assert len(set(path.read_bytes().splitlines())) == 1 + ranking.asked


def test_ctrl_c_as_a_failed_run_ends_does_not_leave_it_running():
    usual = sys.gettrace()
    for moment in range(4):
        ranking, calls = lesort.Ranking(ITEMS), itertools.count()

        def interrupt(frame, event, argument, calls=calls, moment=moment):
            if "lesort" in frame.f_globals["__name__"] and next(calls) == moment:
                raise KeyboardInterrupt

        try:
            with pytest.raises((KeyboardInterrupt, ZeroDivisionError)):
                ranking.run(lambda a, b: sys.settrace(interrupt) or 1 / 0)
        finally:
            sys.settrace(usual)
        assert ranking.run(Judge()) == sorted(ITEMS)


def test_a_run_succeeds_only_once_its_answers_are_written(drive, tmp_path, monkeypatch):
    def full(*_):
        raise OSError(28, "No space left on device")

    ranking, judge = lesort.Ranking(ITEMS[:2], journal=tmp_path / "j"), Judge()
    with monkeypatch.context() as patch:
        patch.setattr("lesort.ranking.journal.file.HeldFile.append", full)
        for _ in range(3):
            with pytest.raises(OSError, match="No space"):
                drive(ranking, judge)
        assert ranking.result() == sorted(ITEMS[:2])
    assert drive(ranking, judge) == sorted(ITEMS[:2])
    assert (tmp_path / "j").read_text().count('"sign"') == len(judge.answered) == 1


def test_cancelling_stops_every_task():
    ranking, judge, stuck = lesort.Ranking(ITEMS), Judge(), []

    async def main():
        async def hang(a, b):
            if len(judge.answered) < 60:
                return judge(a, b)
            stuck.append((a, b))
            return await asyncio.Future()

        task = asyncio.create_task(ranking.arun(hang, workers=8))
        while len(stuck) < 8:
            await asyncio.sleep(0)
        assert threading.active_count() == threads
        task.cancel()
        with pytest.raises(asyncio.CancelledError):
            await task
        assert len(asyncio.all_tasks()) == 1

    threads = threading.active_count()
    asyncio.run(main())
    assert len(stuck) == 8 and judge.saw_no_loss(ranking)


def test_threads_run_at_once_in_the_callers_context():
    context, together, calls = contextvars.ContextVar("c"), threading.Barrier(4), itertools.count()
    context.set(1)

    def judge(a, b):
        if next(calls) < 4:
            together.wait(60)
        return context.get() * (a - b)

    assert lesort.nsmallest(1, ITEMS, cmp=judge, workers=4) == [0]


def test_a_run_takes_over_open_questions(drive):
    ranking = lesort.Ranking(ITEMS, top=3)
    assert len(ranking.ask(10)) == 10
    assert drive(ranking, Judge()) == [0, 1, 2]


def test_misuse_is_refused_and_harms_nothing():
    ranking, judge = lesort.Ranking(ITEMS), Judge()
    with pytest.raises(TypeError, match="async"):
        ranking.run(judge.later)
    for name, value in (("workers", 0), ("max_comparisons", -1), ("progress", 3), ("cmp", None)):
        with pytest.raises((TypeError, ValueError), match=name):
            ranking.run(**{"cmp": judge, name: value})
    with pytest.raises(RuntimeError, match="already running"):
        ranking.run(lambda a, b: ranking.run(judge))
    with pytest.raises(RuntimeError, match="during a run"):
        ranking.run(lambda a, b: ranking.undo())
    assert judge.saw_no_loss(ranking)


def test_an_http_judge_that_is_sometimes_slow_and_sometimes_fails(tmp_path):
    requests, answered = itertools.count(1), []

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            number, (a, b) = next(requests), map(int, self.path.split("/")[1:])
            time.sleep(0.03 * (number % 7 == 0))
            if number % 50 == 0:
                return  # The connection drops.
            self.send_response(503 if number % 23 == 0 else 200)
            self.end_headers()
            if number % 23:
                answered.append(frozenset((a, b)))
                self.wfile.write(b"first" if a < b else b"second")

        def log_message(self, *_):
            pass

    def judge(a, b):
        connection = HTTPConnection(*server.server_address, timeout=60)
        try:
            connection.request("GET", f"/{a}/{b}")
            reply = connection.getresponse()
            if reply.status != 200:
                raise ConnectionError(reply.status)
            return {b"first": -1, b"second": 1}[reply.read()]
        finally:
            connection.close()

    ranking, failures = lesort.Ranking(ITEMS, journal=tmp_path / "journal.jsonl"), 0
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.daemon_threads = False
        serving = threading.Thread(target=server.serve_forever, args=(0.01,))
        serving.start()
        try:
            while not ranking.done:
                try:
                    ranking.run(judge, workers=4)
                except ConnectionError:
                    failures += 1
        finally:
            server.shutdown()
            serving.join()
    assert ranking.result() == sorted(ITEMS) and failures >= 3
    assert len(set(answered)) == len(answered) == ranking.asked


@pytest.mark.parametrize("option", ["key", "name", "cmp", "progress"])
@pytest.mark.parametrize("workers", [1, 3])
def test_stop_iteration_from_a_users_function_comes_out(option, workers, tmp_path):
    calls = itertools.count()

    def stopping(a, b=0):
        return next(iter([a - b] if next(calls) != 5 else []))

    options = {"cmp": Judge(), option: stopping}
    running = {name: options.pop(name, None) for name in ("cmp", "progress")}
    with pytest.raises(StopIteration):
        lesort.Ranking(ITEMS, journal=tmp_path / "j", **options).run(workers=workers, **running)
