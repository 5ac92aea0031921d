"""`lesort sort` with a costly judge in code."""

import itertools
import os
import random
import signal
import subprocess
import sys
import threading

import pytest

import lesort
from lesort.ranking.errors import Abandoned

MINE = {
    "mine.py": """
import asyncio, os, threading, time
calls, busy, most_busy = [], 0, 0
failures = [ConnectionError("no judge")]
pair = threading.Barrier(2)

def compare(a, b):
    calls.append((a, b))
    return int(a) - int(b)

def slipping(a, b):
    return compare(a, b) * (-1 if (31 * int(a) + 17 * int(b)) % 19 == 0 else 1)

def in_company(a, b):
    global most_busy
    try:
        pair.wait(0.02)
        most_busy = 2
    except threading.BrokenBarrierError:
        pair.reset()
    return compare(a, b)

async def later(a, b):
    global busy, most_busy
    busy += 1
    most_busy = max(busy, most_busy)
    await asyncio.sleep(0)
    busy -= 1
    return compare(a, b)

def undeclared(a, b):
    return later(a, b)

def failing(a, b):
    if len(calls) == 20 and failures:
        raise failures.pop()
    return compare(a, b)

async def failing_later(a, b):
    return failing(a, b)

def cancelled(a, b):
    raise asyncio.CancelledError

async def cancelled_later(a, b):
    await asyncio.sleep(0)
    cancelled(a, b)

def when_told(a, b):
    os.write(2, b"asked\\n")
    os.read(0, 1)
    return compare(a, b)

async def when_told_later(a, b):
    return await asyncio.to_thread(when_told, a, b)

def logged(a, b):
    print(a, b, flush=True)
    if len(calls) == int(os.environ["HANG_AT"]):
        time.sleep(60)
    return compare(a, b)
"""
}
NUMBERS = random.Random(0).sample(range(100, 1000), 40)


def lines(numbers):
    return "".join(f"{number}\n" for number in numbers)


FILES = MINE | {"n": lines(NUMBERS)}
SORTED = lines(sorted(NUMBERS))


def mine():
    return sys.modules["mine"]


@pytest.mark.parametrize("reverse", [False, True])
def test_top_asks_only_for_the_first(lesort_command, reverse):
    outcome = lesort_command("sort n --cmp mine:compare --top 3 --stats" + " -r" * reverse, FILES)
    assert outcome.out == lines(sorted(NUMBERS, reverse=reverse)[:3])
    assert len(mine().calls) <= 39 + 2 * 6  # A tournament, and two replays of it.
    assert outcome.err.split()[2:4] == ["comparisons", str(len(mine().calls))]


@pytest.mark.parametrize(
    ("given", "flags", "expected"),
    [
        (b"a,b\nx,2\ny,1\nz,1\nTotal,4\n", "--column b --footer 1", "a,b\ny,1\nz,1\nTotal,4\n"),
        (b"[3, 1.0, 1]", "", "[\n  1.0,\n  1\n]\n"),
        (b"a\n", "", "a\n"),
        (b"", "", ""),
    ],
)
def test_top_keeps_the_files_frame(lesort_command, given, flags, expected):
    assert lesort_command(f"sort - --top 2 {flags}", stdin=given)[:2] == (0, expected.encode())


@pytest.mark.parametrize(
    ("flags", "at_once"), [("later", 1), ("later --jobs 4", 4), ("in_company -j 2", 2)]
)
def test_jobs_compare_at_once(lesort_command, flags, at_once):
    assert lesort_command(f"sort n --cmp mine:{flags}", FILES)[:2] == (0, SORTED.encode())
    assert mine().most_busy == at_once


@pytest.mark.parametrize("flags", ["", "--jobs 1", "--order 0 --check result"])
def test_dedupe_asks_about_each_value_once_and_writes_every_item(lesort_command, flags):
    numbers = random.Random(1).choices(range(5), k=2000)
    outcome = lesort_command(
        f"sort - --cmp mine:compare --dedupe {flags}", MINE, lines(numbers).encode()
    )
    assert outcome.out == lines(sorted(numbers))
    assert len(mine().calls) <= 10


@pytest.mark.parametrize("flags", ["", "--cmp mine:compare", "--method paper --reverse"])
def test_dedupe_has_all_the_statistics(lesort_command, flags):
    outcome = lesort_command(f"sort - --dedupe --stats {flags}", MINE, b"2\n1\n" * 500)
    assert outcome.out == "".join(sorted(["1\n", "2\n"] * 500, reverse="reverse" in flags))
    counts = dict(line.split()[:2] for line in outcome.err.splitlines()[-3:])
    assert list(counts) == ["comparisons", "budget", "sorted()"]
    assert int(counts["comparisons"]) < 4


def test_a_journal_answers_a_second_run_and_a_longer_list(lesort_command):
    line = "sort n --cmp mine:compare --journal j"
    assert lesort_command(line, FILES).out == SORTED
    mine().calls.clear()
    assert lesort_command(line, {"n": lines(NUMBERS[::-1])}).out == SORTED
    assert mine().calls == []
    assert lesort_command(line, {"n": lines([*NUMBERS, 5])}).out == "5\n" + SORTED
    assert 0 < len(mine().calls) <= 6


@pytest.mark.parametrize(
    ("given", "flags"),
    [(b"2.5\n1\n\n7\n", "-n --key builtins:abs"), (b"[[1e999], [0.5]]", ""), (b"ba", "--by bytes")],
)
def test_a_journal_can_name_any_item(lesort_command, given, flags):
    expected = lesort_command(f"sort - {flags}", stdin=given).data
    for cost in ("", "--max-comparisons 0"):
        outcome = lesort_command(f"sort - {flags} --journal j {cost}", stdin=given)
        assert outcome[:2] == (0, expected)


def test_the_limit_stops_the_sort_and_keeps_its_answers(lesort_command, tmp_path):
    line = "sort n --cmp mine:compare -o n --max-comparisons 100"
    stopped = lesort_command(line, FILES)
    assert (stopped.status, stopped.out, len(mine().calls)) == (3, "", 100)
    assert "stopped at --max-comparisons, after 100 answers" in stopped.err
    assert (tmp_path / "n").read_text() == FILES["n"]
    assert lesort_command(f"{line} {stopped.err.partition(', add ')[2]}").status == 0
    assert (tmp_path / "n").read_text() == SORTED
    assert len(set(mine().calls)) == len(mine().calls)


def test_a_limit_that_is_not_reached_leaves_no_journal(lesort_command, tmp_path):
    assert lesort_command("sort n --max-comparisons 999", FILES).out == SORTED
    assert not list(tmp_path.glob("*.jsonl"))


@pytest.mark.parametrize("judge", ["failing", "failing_later"])
def test_a_failing_judge_is_named_and_loses_no_answer(lesort_command, judge):
    failed = lesort_command(f"sort n --cmp mine:{judge} --journal j", FILES)
    assert (failed.status, failed.out) == (2, "")
    assert "--cmp failed on line" in failed.err
    assert "ConnectionError: no judge\nlesort: to resume" in failed.err
    assert lesort_command(f"sort n --cmp mine:{judge} --journal j").out == SORTED
    assert len(set(mine().calls)) == len(mine().calls)


@pytest.mark.parametrize("judge", ["cancelled", "cancelled_later"])
@pytest.mark.parametrize("jobs", [1, 4])
def test_a_judges_own_cancellation_is_a_failure_like_any_other(lesort_command, judge, jobs):
    failed = lesort_command(f"sort n --cmp mine:{judge} -j {jobs}", FILES)
    assert failed.status == 2
    assert "--cmp failed on line" in failed.err and "CancelledError" in failed.err


@pytest.mark.parametrize(
    ("first", "then"),
    [
        ("--cmp mine:compare", "--cmp mine:compare --numeric"),
        ("--cmp mine:compare", "--cmp mine:in_company"),
        ("", "--key builtins:len"),
        ("--numeric", ""),
        ("--column 1", "--column 1 --ask"),
        ("", "--column 1"),
    ],
)
def test_a_journal_serves_only_the_flags_that_made_it(lesort_command, first, then):
    files = FILES | {"n": lines(["n"] * ("--column" in first) + NUMBERS)}
    assert lesort_command(f"sort n --journal j {first}", files).status == 0
    assert lesort_command(f"sort n --journal j {first} -r --top 3 --max-comparisons 0").status == 0
    refused = lesort_command(
        f"sort n --journal j {then}", {"n": lines(["n"] * ("--column" in then) + NUMBERS)}
    )
    assert (refused.status, refused.out) == (2, "")
    assert "has answers for the criterion 'lesort sort" in refused.err


def test_a_program_and_the_command_may_share_a_journal(lesort_command, tmp_path):
    lesort.Ranking(["b", "a"], journal=tmp_path / "j").run(lambda a, b: -1)
    assert lesort_command("sort n --journal j --max-comparisons 0", {"n": "b\na\n"}).out == "a\nb\n"
    lesort_command("sort n --journal k")
    assert lesort.Ranking(["b", "a"], journal=tmp_path / "k", name=str).result() == ["a", "b"]


@pytest.mark.skipif(sys.platform == "win32", reason="it sends signals")
@pytest.mark.parametrize("again", [False, True], ids=["once", "twice"])
@pytest.mark.parametrize("judge", ["when_told", "when_told_later"])
def test_ctrl_c_says_what_it_waits_for(tmp_path, again, judge):
    for name, text in FILES.items():
        (tmp_path / name).write_text(text)
    script = (
        "import signal; signal.signal(signal.SIGINT, signal.default_int_handler)\n"
        "from lesort.cli import main; main()"
    )
    command = [
        sys.executable,
        "-c",
        script,
        *["sort", "n", "--cmp", f"mine:{judge}", "-j", "3", "--journal", "j"],
    ]
    pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
    with subprocess.Popen(command, cwd=tmp_path, text=True, **pipes) as process:
        assert [process.stderr.readline() for _ in range(3)] == ["asked\n"] * 3
        process.send_signal(signal.SIGINT)
        assert "waiting for 3 comparisons under way" in process.stderr.readline()
        if again:
            process.send_signal(signal.SIGINT)
            process.wait(60)
        out, err = process.communicate(None if again else "...", timeout=60)
    assert (process.returncode, out, "Traceback" in err) == (130, "", False)
    assert (tmp_path / "j").read_text().count('"sign"') == (0 if again else 3)


def test_a_second_ctrl_c_does_not_wait_even_if_it_overtakes_the_first():
    calls, release, late = itertools.count(), threading.Event(), []

    def judge(a, b):
        if next(calls) == 1:
            raise Abandoned
        late.append(release.wait(10))
        return a - b

    with pytest.raises(Abandoned):
        lesort.Ranking(NUMBERS).run(judge, workers=2)
    assert not late
    release.set()


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("sort n --journal n", "the journal 'n' is some other file"),
        ("sort n --journal nowhere/j", "the journal nowhere/j cannot be used"),
        ("sort n --journal j -o ./j", "would replace the journal"),
        ("sort n --top 1 --method paper", "a method of their own"),
        ("sort n --ask --cmp mine:compare", "you are the judge"),
        ("sort n --jobs 0", "--jobs"),
        ("sort n --cmp mine:undeclared", "declare it with async def"),
        ("audit n --cmp mine:later", "only lesort sort takes an async --cmp"),
    ],
)
def test_bad_usage(lesort_command, tmp_path, line, words):
    outcome = lesort_command(line, FILES)
    assert (outcome.status, outcome.out, words in outcome.err) == (2, "", True)
    assert (tmp_path / "n").read_text() == FILES["n"]


@pytest.mark.skipif(os.name != "posix", reason="needs signals")
def test_a_killed_sort_resumes_and_repeats_only_the_question_in_flight(tmp_path):
    for name, content in FILES.items():
        (tmp_path / name).write_text(content)
    command = [sys.executable, "-m", "lesort", "sort", "n", "--cmp=mine:logged", "--journal=j"]
    options = {"cwd": tmp_path, "text": True, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}

    def finish():
        return subprocess.run(command, env=os.environ | {"HANG_AT": "-1"}, **options)

    with subprocess.Popen(command, env=os.environ | {"HANG_AT": "60"}, **options) as first:
        before = [first.stderr.readline().strip() for _ in range(61)]
        rival = finish()
        first.send_signal(signal.SIGKILL)
    assert (rival.returncode, "in use by another process" in rival.stderr) == (2, True)
    resumed = finish()
    assert (resumed.returncode, resumed.stdout) == (0, SORTED)
    after = resumed.stderr.splitlines()
    assert set(before) & set(after) <= {before[-1]}
    assert len(before) + len(after) < 180  # log2(40!) is 160.


@pytest.mark.parametrize("jobs", ["", "--jobs 4"])
def test_recheck_carries_on_from_a_finished_journal(lesort_command, jobs):
    def places_off(outcome):
        order = sorted(NUMBERS)
        return sum(abs(order.index(int(n)) - at) for at, n in enumerate(outcome.out.split()))

    command = f"sort n --cmp mine:slipping --journal j --stats {jobs}"
    plain = lesort_command(command, FILES)
    rechecked, again = (lesort_command(f"{command} --recheck 300") for _ in range(2))
    assert places_off(rechecked) < places_off(plain) / 3
    assert "disagreement" not in plain.err
    assert rechecked.err.split()[2:4] == ["comparisons", "300"]
    assert (again.out, again.err.split()[3]) == (rechecked.out, "0")
    assert again.err.splitlines()[-1] == rechecked.err.splitlines()[-1]
    assert len(set(mine().calls)) == len(mine().calls)
