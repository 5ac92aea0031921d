"""No consistent comparison is excused, and a result that is excused still has every item once."""

from lesort.referee import excuse
from lesort.referee.answers import is_strict, source, target
from lesort_spec.stable_order import is_stable_order
from proofs_tests.paper.stable_order.proof import scratch
from proofs_tests.referee.answers import Keys, at, fits, key
from proofs_tests.referee.certificate.proof import counting, gave
from proofs_tests.referee.result import are_within, is_private, is_whole, widened
from proofs_tests.tools.kernel import contract, trigger


def entry_at(v, step):
    index = v.cycle[step]
    return v.answers.entries[index] if 0 <= index < len(v.answers.entries) else 0


def reached(v, steps):
    return target(entry_at(v, steps - 1), False) if steps > 0 else source(entry_at(v, 0), False)


def is_unbroken(v, steps):
    each = range(steps)
    return all(source(entry_at(v, k), False) == reached(v, k) for k in each if trigger(v.cycle[k]))


def no_keys_fit(answers):
    return all(not gave(keys, answers) for keys in Keys)


@contract(excuse.is_contradiction)
class is_contradiction:
    uses = (at, fits)
    faults = (("is_strict(first) and ", ""), ("!= here:", "!= here < 1_000_000_000:"))

    def invariant_1(v):
        yield v.here == reached(v, v.turn_1) and is_unbroken(v, v.turn_1)
        risen = v.turn_1 > 0 and is_strict(v.first)
        yield all(
            key(keys, 0, source(v.first, False)) + risen <= key(keys, 0, v.here)
            for keys in Keys
            if gave(keys, v.answers)
        )

    def ensures(v):
        yield not v.result or no_keys_fit(v.answers)
        steps = len(v.cycle)
        closed = steps > 0 and is_strict(entry_at(v, 0)) and reached(v, steps) == reached(v, 0)
        yield v.result == (closed and is_unbroken(v, steps))


@contract(excuse.excused)
class excused:
    uses = (is_contradiction, counting, widened)
    changes = scratch
    faults = (
        ("is_contradiction(answers, cycle)", "len(cycle) > 0"),
        ("require(spec.is_position, rank, answers.size)", "pass"),
        ("list(range(answers.size))", "list(range(min(answers.size, 1_000_000_000)))"),
    )

    def requires(v):
        yield are_within(v.twins, v.answers.size)

    def raises(v):
        yield True

    def changes_1(v):
        yield from ()

    def invariant_1(v):
        yield v.distinct >= 0 and all(0 <= v.ranks[k] < v.distinct for k in range(v.turn_1))

    def ensures(v):
        result, size = v.result, len(v.twins) if len(v.twins) > 0 else v.answers.size
        yield no_keys_fit(v.old.answers) and not result.exact
        yield is_whole(v, result) and is_private(v, result) and len(result.ranks) == size
        yield is_stable_order(result.ranks, False, result.positions)
