"""The referee's own arithmetic never comes to more than the formula's terms."""

from math import log2

from lesort.referee import code_length
from lesort.referee.code_length import _ONE
from lesort_spec.definitions import lookups, repeats, visits
from proofs_tests.paper.entropy.proof import (
    counts_a_witness,
    counts_alike,
    distinct,
    information,
    is_equivalence,
    repeats_are_visits,
    tuples_grow,
)
from proofs_tests.paper.logarithms.proof import log_of_one, log_of_product, log_of_two, log_rises
from proofs_tests.paper.stable_order.proof import scratch
from proofs_tests.referee.bounds import (
    merged_counts,
    merged_entropy,
    merges,
    scaled,
    scaling_rounds_down,
)
from proofs_tests.referee.comparer import Keys
from proofs_tests.referee.counts import (
    distinct_tuples,
    earlier_counts,
    exact_labels_count_alike,
    whole_counts,
)
from proofs_tests.referee.formulas import code, learning, least_code, names, surprise
from proofs_tests.tools.kernel import contract, given, lemma, trigger, unfold


def log_of(mantissa, bits):
    return bits + log2(mantissa) - log2(_ONE)


def is_within(power, bits):
    return power[0] >= _ONE and log_of(power[0], power[1]) <= bits


def bits_of(power):
    return log_of(power[0], power[1])


@contract(code_length.times)
class times:
    faults = (("bits + 1", "bits + 1 + bits // 1_000_000_000"), ("// count", "// count + 1"))

    def requires(v):
        yield v.power[0] >= _ONE and 1 <= v.count <= v.total

    def enter_1(v):
        yield scaling_rounds_down(v.power[0], v.total, v.count)
        yield unfold(scaled, v.power[0], v.total, v.count)

    def invariant_1(v):
        yield v.mantissa >= _ONE
        yield log_of(v.mantissa, v.bits) <= bits_of(v.power) + log2(v.total) - log2(v.count)

    def variant_1(v):
        return v.mantissa

    def inside_1(v):
        half = v.mantissa // 2
        yield from (log_of_two(), log_of_product(2, half), log_rises(2 * half, v.mantissa))

    def ensures(v):
        yield is_within(v.result, bits_of(v.power) + log2(v.total) - log2(v.count))


@lemma(surprise, fault=("exponent >= 0", "exponent >= -1"))
def one_more_surprise(exponent: int, total: int, count: int):
    yield given(exponent >= 0)
    more = surprise(exponent + 1, total, count) - surprise(exponent, total, count)
    return more == log2(total) - log2(count) and surprise(0, total, count) == 0


@contract(code_length.raised)
class raised:
    uses = (times,)
    faults = (("range(exponent)", "range(exponent + (exponent > 1_000_000_000))"),)

    def requires(v):
        yield v.power[0] >= _ONE and (v.exponent == 0 or 1 <= v.count <= v.total)
        yield v.exponent >= 0

    def enter_1(v):
        yield one_more_surprise(0, v.total, v.count)

    def invariant_1(v):
        yield is_within(v.power, bits_of(v.old.power) + surprise(v.turn_1, v.total, v.count))

    def inside_1(v):
        yield one_more_surprise(v.turn_1, v.total, v.count)

    def ensures(v):
        yield is_within(v.result, bits_of(v.power) + surprise(v.exponent, v.total, v.count))


@lemma(fault=("1 <= repeats", "2 <= repeats"))
def an_item_repeats_itself(keys: Keys, order: int, item: int):
    yield given(0 <= order <= item < len(keys))
    size, end = len(keys), item + 1
    yield is_equivalence(keys, order + 1, end, end, end)
    yield counts_a_witness(keys, order + 1, end, end, size + 1)
    yield from (
        counts_alike(keys, order + 1, end, end, end),
        repeats_are_visits(keys, order, item, size),
    )
    return 1 <= repeats(keys, order, item, size) <= visits(keys, order, item, size)


def has_an_order(v):
    yield v.order >= 0


@contract(code_length.entropy_power, labels=Keys)
class entropy_power:
    uses = (whole_counts, times, information)
    requires, changes = has_an_order, scratch
    faults = (("repeats[item + 1]", "repeats[item + (item < 1_000_000_000)]"),)

    def changes_1(v):
        yield from ()

    def invariant_1(v):
        yield is_within(v.power, information(v.labels, v.order, v.turn_1))

    def inside_1(v):
        yield an_item_repeats_itself(v.labels, v.order, v.turn_1)

    def ensures(v):
        yield is_within(v.result, information(v.labels, v.order, len(v.labels)))


@contract(code_length.whole_entropy, labels=Keys)
class whole_entropy:
    uses, changes = (entropy_power,), scratch
    faults = (("[1]", "[1] + (len(labels) > 1_000_000_000)"),)

    def after_entropy_power(v):
        yield log_rises(_ONE, v.result[0])

    def ensures(v):
        yield v.result <= information(v.labels, 0, len(v.labels))


@lemma(names, surprise, fault=("named >= 0", "named >= -1"))
def names_are_surprises(named: int, elements: int):
    yield given(named >= 0)
    yield log_of_one()
    return names(named, elements) == surprise(named, 2 * elements + 1, 1)


@contract(code_length.code_length, labels=Keys)
class code_length:
    uses = (distinct_tuples, earlier_counts, whole_counts, entropy_power, times, raised, learning)
    requires, changes = has_an_order, scratch
    faults = (
        ("== 0:", "<= 1:"),
        ("min(order, size)", "order"),
        ("distinct, size, size)", "distinct, distinct, size)"),
    )

    def changes_1(v):
        yield from ()

    def invariant_1(v):
        entropy = information(v.labels, v.order, v.size)
        yield is_within(v.power, entropy + learning(v.labels, v.order, v.turn_1))

    def inside_1(v):
        yield from (an_item_repeats_itself(v.labels, v.order, v.turn_1), log_of_one())

    def after_raised(v):
        yield log_rises(_ONE, v.result[0])

    def at_return(v):
        yield names_are_surprises(lookups(v.labels, v.order), v.distinct)
        yield unfold(code, v.labels, v.order)

    def ensures(v):
        yield v.result <= code(v.labels, v.order)


@lemma(learning, decreases="end", fault=("keys, True), order", "keys, False), order"))
def exact_labels_learn_alike(labels: Keys, keys: Keys, order: int, end: int):
    yield given(merges(labels, keys, True), order >= 0, end <= len(keys) == len(labels))
    yield exact_labels_learn_alike(labels, keys, order, end - 1)
    yield merged_counts(labels, keys, True, order + 1, end, end)
    yield merged_counts(labels, keys, True, order + 1, end, len(keys) + 1)
    return learning(labels, order, end) == learning(keys, order, end)


@lemma(code, fault=("keys, True), order", "keys, False), order"))
def exact_labels_take_no_more(labels: Keys, keys: Keys, order: int):
    yield given(merges(labels, keys, True), order >= 0, trigger(code(keys, order)))
    size = len(keys)
    yield from (unfold(merges, labels, keys, True), merged_entropy(labels, keys, True, order, size))
    yield exact_labels_learn_alike(labels, keys, order, size)
    yield exact_labels_count_alike(labels, keys, order, size)
    yield exact_labels_count_alike(labels, keys, 0, size)
    return code(labels, order) <= code(keys, order)


@lemma(learning, decreases="end", fault=(">= 0\n", ">= 1\n"))
def learning_is_natural(keys: Keys, order: int, end: int):
    yield given(order >= 0, end <= len(keys))
    yield from (learning_is_natural(keys, order, end - 1), log_of_one())
    yield an_item_repeats_itself(keys, order, end - 1)
    yield log_rises(1, repeats(keys, order, end - 1, len(keys)))
    return learning(keys, order, end) >= 0


@lemma(surprise, fault=("count <= total", "total <= count"))
def surprise_is_natural(count: int, total: int):
    yield given(count <= total)
    yield log_rises(count, total)
    return surprise(count, total, count) >= 0


@lemma(code, least_code, fault=("<= code(keys, order)\n", "< code(keys, order)\n"))
def least_code_is_within_code(keys: Keys, order: int):
    yield given(order >= 0, len(keys) >= 0, trigger(code(keys, order)))
    size, elements = len(keys), distinct(keys, len(keys))
    yield from (learning_is_natural(keys, order, size), tuples_grow(keys, 0, 0, size))
    yield surprise_is_natural(size, size + elements)
    yield surprise_is_natural(elements, size + elements)
    return least_code(keys, order) <= code(keys, order)
