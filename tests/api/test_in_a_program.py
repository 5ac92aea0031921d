"""lesort among other code: imports, progress, threads, re-entry and Ctrl-C."""

import threading
from concurrent.futures import ThreadPoolExecutor
from itertools import pairwise

import pytest
from specimens import repeating, stable_order, three_way

import lesort
from lesort._build import COMPILED


def test_importing_and_sorting_load_no_third_party_package(fresh_python):
    script = """
        import sys
        before = set(sys.modules)
        import lesort
        for method in ("adaptive", "paper"):
            lesort.measure([2, 1, 2], cmp=lambda a, b: a - b, method=method, check="all")
        loaded = {name.partition(".")[0] for name in set(sys.modules) - before}
        # A compiled build keeps its own shared code in a module that ends in __mypyc.
        print(*sorted(n for n in loaded - sys.stdlib_module_names if not n.endswith("__mypyc")))
    """
    assert fresh_python(script) == "lesort lesort_spec" + " librt mypy_extensions" * COMPILED


def test_the_questions_do_not_depend_on_the_hash_seed(method, fresh_python, monkeypatch):
    script = f"""
        import lesort
        words = ("to be or not to be that is the question " * 30).split()
        lesort.sorted(words, cmp=lambda a, b: print(a, b) or (a > b) - (a < b), method={method!r})
    """
    logs = []
    for seed in ("1", "2"):
        monkeypatch.setenv("PYTHONHASHSEED", seed)
        logs.append(fresh_python(script))
    assert logs[0] == logs[1] != ""


@pytest.mark.parametrize("size", [0, 1, 10_000])
def test_progress_rises_to_the_total(size, method):
    reports = []
    values = repeating(size, distinct=3)
    result = lesort.sorted(values, method=method, progress=lambda *pair: reports.append(pair))
    assert result == sorted(values)
    assert reports == sorted(reports)
    assert reports[-1] == (size, size)
    assert {total for _, total in reports} == {size}
    assert any(0 < done < size for done, _ in reports) or size < 10_000


@pytest.mark.parametrize("values", [range(60), repeating(60, 1000)], ids=["a run", "shuffled"])
@pytest.mark.skipif(COMPILED, reason="the clock of compiled code cannot be replaced")
def test_progress_keeps_up_with_slow_comparisons(values, method, monkeypatch):
    clock, reports = [0.0], []
    monkeypatch.setattr("lesort.keys.progress.monotonic", lambda: clock[0])

    def slow(a, b):
        clock[0] += 0.03
        return a - b

    def note(done, total):
        reports.append((clock[0], done))

    lesort.groups(values, cmp=slow, method=method, progress=note)
    times = [0, *(time for time, _ in reports)]
    assert max(later - earlier for earlier, later in pairwise(times)) < 0.2
    assert len({done for _, done in reports}) > 10
    assert len(reports) <= clock[0] / 0.1 + 1


def test_the_audit_loads_on_first_use(fresh_python):
    script = """
        import sys, lesort
        print("lesort.audit" in sys.modules, lesort.audit.run("abc").ok, hasattr(lesort, "other"))
    """
    assert fresh_python(script) == "False True False"


def test_progress_can_cancel_a_sort(method):
    def cancel(done, total):
        if done:
            raise TimeoutError(done)

    items = repeating(10_000, distinct=3)
    before = items.copy()
    with pytest.raises(TimeoutError) as caught:
        lesort.sort(items, method=method, progress=cancel)
    assert caught.value.args[0] < len(items)
    assert items == before


def test_threads_do_not_disturb_each_other(method):
    inputs = [repeating(200, distinct=5 + seed, seed=seed) for seed in range(3)]
    turn = threading.Barrier(len(inputs), timeout=60)

    def in_step(values):
        waits = iter(range(len(values) - 1))  # No sort can ask fewer comparisons.

        def cmp(a, b):
            if next(waits, None) is not None:
                turn.wait()
            return a - b

        return lesort.measure(values, cmp=cmp, method=method)

    with ThreadPoolExecutor(len(inputs)) as pool:
        together = list(pool.map(in_step, inputs))
    assert together == [lesort.measure(values, cmp=three_way, method=method) for values in inputs]


def test_a_comparator_may_itself_call_lesort(method):
    def nested(a, b):
        return three_way(lesort.sorted(a, method=method), lesort.sorted(b, method=method))

    rows = [repeating(3, distinct=3, seed=seed) for seed in range(40)]
    keys = [sorted(row) for row in rows]
    report = lesort.measure(rows, cmp=nested, method=method)
    assert list(report.permutation) == stable_order(keys)
    assert report == lesort.measure(keys, cmp=three_way, method=method)


@pytest.mark.parametrize("distinct", [500, 10**9])
def test_ctrl_c_stops_a_long_sort_and_leaves_the_list_whole(distinct, method, fresh_python):
    # Integers and a built-in callback run no Python code, so the sort must let the signal in.
    script = f"""
        import random, signal, threading, time, lesort

        def press_ctrl_c():
            while len(reports) < 2:
                time.sleep(0.001)
            signal.raise_signal(signal.SIGINT)

        signal.signal(signal.SIGINT, signal.default_int_handler)
        items = random.Random(0).choices(range({distinct}), k=500_000)
        before, reports = items.copy(), dict()
        threading.Thread(target=press_ctrl_c, daemon=True).start()
        try:
            lesort.sort(items, method={method!r}, progress=reports.__setitem__)
        except KeyboardInterrupt:
            print("early:", max(reports) < len(items), "whole:", items == before)
    """
    assert fresh_python(script) == "early: True whole: True"
