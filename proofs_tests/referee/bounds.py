"""The referee's quick bounds are lower bounds, whatever collides in their tables."""

from math import log2

from lesort.referee import bounds
from lesort.referee.bounds import _MULTIPLIER, _ONE
from lesort.referee.packed import MOST_ITEMS
from lesort_spec.definitions import lookups, naming, repeats, visits
from proofs_tests.paper.entropy.proof import (
    beyond,
    count,
    counts_a_witness,
    counts_alike,
    distinct,
    has_a_witness,
    information,
    is_equivalence,
    latest,
    repeats_are_visits,
    same,
    tuples,
    tuples_grow,
)
from proofs_tests.paper.learning.proof import (
    all_charges,
    charges,
    charges_grow,
    compounding_rises,
    growth,
    information_is_charges,
)
from proofs_tests.paper.logarithms.proof import (
    ceil_log,
    doublings_cover,
    doublings_round_up,
    log_of_one,
    log_of_product,
    log_of_two,
    log_rises,
    logs_of_powers,
)
from proofs_tests.paper.stable_order.proof import scratch
from proofs_tests.referee.comparer import Keys
from proofs_tests.referee.formulas import least_code, names, run_information, run_length, run_of
from proofs_tests.tools.kernel import (
    contract,
    definition,
    exists,
    given,
    implies,
    lemma,
    trigger,
    unfold,
)

_HALF_WIDTH = 4_611_686_018_427_387_904


def fit_widths(labels, length):
    yield len(labels) <= MOST_ITEMS and length <= MOST_ITEMS


@contract(bounds.are_same, labels=Keys)
class are_same:
    uses = (same,)
    faults = (("length <= 0", "length <= 0 or a > 1_000_000_000"),)

    def requires(v):
        yield v.length <= v.a <= len(v.labels) and v.length <= v.b <= len(v.labels)

    def widths(v):
        yield from fit_widths(v.labels, v.length)

    def invariant_1(v):
        yield v.length <= v.a <= len(v.labels) and v.length <= v.b <= len(v.labels)
        yield same(v.labels, v.length, v.a, v.b) == same(v.labels, v.old.length, v.old.a, v.old.b)

    def variant_1(v):
        return v.length

    def ensures(v):
        yield v.result == same(v.labels, v.length, v.a, v.b)


@definition()
def mixed(key: int, label: int) -> int:
    spread = key * _MULTIPLIER & 0x7FFFFFFF
    return ((spread * spread >> 10) + (label & 0x7FFFFFFF)) & 0x7FFFFFFF


@contract(bounds.extended)
class extended:
    uses = (mixed,)
    faults = (("key * _MULTIPLIER &", "key * _MULTIPLIER * 8 // 8 &"),)

    def requires(v):
        yield 0 <= v.key <= MOST_ITEMS

    def widths(v):
        yield True

    def ensures(v):
        yield 0 <= v.result == mixed(v.key, v.label) <= MOST_ITEMS


@definition("length")
def hashed(labels: Keys, length: int, end: int) -> int:
    return mixed(hashed(labels, length - 1, end - 1), labels[end - 1]) if length > 0 else 0


@definition()
def slot(labels: Keys, length: int, end: int, slots: int) -> int:
    return hashed(labels, length, end) % slots


@contract(bounds.hash_of, labels=Keys)
class hash_of:
    uses = (hashed, extended)
    faults = (("end - length, end)", "end - length, min(end, 1_000_000_000))"),)

    def requires(v):
        yield 0 <= v.length <= v.end <= len(v.labels)

    def widths(v):
        yield from fit_widths(v.labels, v.length)

    def invariant_1(v):
        yield 0 <= v.key == hashed(v.labels, v.turn_1 - v.end + v.length, v.turn_1) <= MOST_ITEMS

    def ensures(v):
        yield 0 <= v.result == hashed(v.labels, v.length, v.end) <= MOST_ITEMS


@lemma(same, hashed, decreases="length", fault=("same(labels, length, a, b)", "a >= b"))
def equals_hash_alike(labels: Keys, length: int, a: int, b: int):
    yield given(same(labels, length, a, b))
    yield equals_hash_alike(labels, length - 1, a - 1, b - 1)
    return hashed(labels, length, a) == hashed(labels, length, b)


@lemma(slot, fault=("same(labels, length, a, b)", "same(labels, length - 1, a, b)"))
def equals_share_a_slot(labels: Keys, length: int, a: int, b: int, slots: int):
    yield given(same(labels, length, a, b), trigger(slot(labels, length, b, slots)))
    yield equals_hash_alike(labels, length, a, b)
    return slot(labels, length, a, slots) == slot(labels, length, b, slots)


@lemma(slot, fault=("0 <= there", "0 < there"))
def slot_is_in_range(labels: Keys, length: int, end: int, slots: int):
    there = slot(labels, length, end, slots)
    yield given(slots > 0, trigger(there))
    return 0 <= there < slots


def slot_before(v, end):
    """That of the tuple that ends there."""
    return slot(v.labels, v.length + 1, end, v.slots)


@contract(bounds.count_tuples, labels=Keys)
class count_tuples:
    uses = (hash_of, slot, tuples, slot_is_in_range)
    changes = scratch
    faults = (
        ("seen[slot] = True", "seen[slot] = position < 1_000_000_000"),
        ("length + 1, position + 1", "position + 1, position + 1"),
    )

    def requires(v):
        yield v.length >= 0

    def widths(v):
        yield from fit_widths(v.labels, v.length)

    def invariant_1(v):
        yield v.length <= v.position <= max(len(v.labels), v.length) and len(v.seen) == v.slots
        yield v.tuples <= v.position
        yield 0 <= v.tuples <= tuples(v.labels, v.length, v.position)
        yield all(
            v.seen[slot_before(v, end)]
            for end in range(v.length + 1, v.position + 1)
            if trigger(slot_before(v, end))
        )

    def variant_1(v):
        return len(v.labels) - v.position

    def inside_1(v):
        stretch, end = (v.labels, v.length + 1), v.position + 1
        yield has_a_witness(*stretch, end, end)
        yield equals_share_a_slot(*stretch, latest(*stretch, end, end), end, v.slots)

    def at_return(v):
        yield tuples_grow(v.labels, v.length, v.position, len(v.labels))

    def ensures(v):
        yield 0 <= v.result <= tuples(v.labels, v.length, len(v.labels))


@lemma(fault=(">= 1", ">= 2"))
def squares_are_positive(a: int):
    yield given(a > 0)
    return a * a >= 1


@contract(bounds.name_eighths)
class name_eighths:
    uses = (ceil_log,)
    faults = (("- 1, 0)", "- (outcomes < 1_000_000_000), 0)"),)

    def requires(v):
        yield v.outcomes >= 1

    def at_return(v):
        yield from (log_of_one(), log_rises(1, v.outcomes), log_of_product(v.outcomes, v.outcomes))
        yield from (log_of_product(v.square, v.square), log_of_product(v.fourth, v.fourth))
        yield from (squares_are_positive(v.outcomes), squares_are_positive(v.square))
        yield from (squares_are_positive(v.fourth), doublings_round_up(v.fourth * v.fourth, 1))
        yield doublings_cover(v.fourth * v.fourth, 1)

    def ensures(v):
        yield 0 <= v.result <= 8 * log2(v.outcomes) <= v.result + 1


@definition(beyond)
def arrangements(keys: Keys, order: int, end: int) -> float:
    """The log of the number of ways to arrange each context's followers."""
    last = end - 1
    term = log2(visits(keys, order, last, last) + 1) - log2(repeats(keys, order, last, last) + 1)
    return arrangements(keys, order, last) + term if end > order else 0.0


@lemma(arrangements, decreases="b", fault=("0 <= a <= b", "0 <= b <= a"))
def arrangements_rise(keys: Keys, order: int, a: int, b: int):
    yield given(order >= 0, 0 <= a <= b)
    last = b - 1
    yield from (arrangements_rise(keys, order, a, last), arrangements_rise(keys, order, 0, last))
    yield repeats_are_visits(keys, order, last, last)
    yield log_rises(repeats(keys, order, last, last) + 1, visits(keys, order, last, last) + 1)
    return 0 <= arrangements(keys, order, a) <= arrangements(keys, order, b)


@lemma(arrangements, charges, decreases="end", fault=("<= entropy", "< entropy"))
def arrangements_within_charges(keys: Keys, order: int, end: int):
    yield given(order >= 0)
    last = end - 1
    seen, equal = visits(keys, order, last, last), repeats(keys, order, last, last)
    yield arrangements_within_charges(keys, order, last)
    yield from (charges_grow(keys, order, False, last), charges_grow(keys, order + 1, False, end))
    yield repeats_are_visits(keys, order, last, last)
    yield from (growth(seen), growth(equal), compounding_rises(equal, seen))
    entropy = all_charges(keys, order, False, end) - all_charges(keys, order + 1, False, end + 1)
    return arrangements(keys, order, end) <= entropy


@lemma(arrangements, fault=("max(len(keys), order)", "len(keys) + 1"))
def arrangements_within_entropy(keys: Keys, order: int, end: int):
    yield given(order >= 0, 0 <= end <= max(len(keys), order), len(keys) >= 0)
    size = len(keys)
    yield from (arrangements_rise(keys, order, end, size), arrangements_rise(keys, order, 0, size))
    yield arrangements_within_charges(keys, order, size)
    yield information_is_charges(keys, order, size)
    return 0 <= arrangements(keys, order, end) <= information(keys, order, size)


@definition()
def scaled(product: int, total: int, count: int) -> int:
    return product * total // count


@lemma(scaled, fault=("1 <= count <= total", "1 <= total <= count"))
def scaling_rounds_down(product: int, total: int, count: int):
    yield given(product >= 1, 1 <= count <= total)
    result = scaled(product, total, count)
    yield product * count <= product * total
    yield result * count <= product * total < (result + 1) * count
    yield result >= product and result <= product * total
    yield from (log_of_product(result, count), log_of_product(product, total))
    yield log_rises(result * count, product * total)
    grown = product <= result <= product * total
    return grown and log2(result) <= log2(product) + log2(total) - log2(count)


@lemma(fault=("+ 4", "+ 5"))
def four_bits(product: int):
    yield given(product >= 16)
    yield from (log_of_two(), log_of_product(16, product // 16))
    yield from logs_of_powers(2, 4)
    yield log_rises(16 * (product // 16), product)
    return log2(product // 16) + 4 <= log2(product)


@lemma(count, fault=("at, length) == 0", "at, length + 1) == 0"))
def counts_start(keys: Keys, length: int, at: int):
    trigger(count(keys, length, at, length))
    return count(keys, length, at, length) == 0


@lemma(count, fault=("end >= length", "end >= 0"))
def counts_step(keys: Keys, length: int, at: int, end: int):
    after = count(keys, length, at, end + 1)
    yield given(end >= length, trigger(after))
    return after == count(keys, length, at, end) + same(keys, length, end, at)


def shown(v):
    return v.bits + log2(v.product) - log2(_ONE)


@contract(bounds.entropy_bits, labels=Keys)
class entropy_bits:
    uses = (hash_of, extended, are_same, slot_is_in_range)
    changes = scratch
    faults = (
        ("i64(latest[home]), position)", "position, position)"),
        ("int(count)", "min(count, 1_000_000_000)"),
        ("bits + 4", "bits + 4 + bits // 1_000_000_000"),
        ("max(total, count) // count", "max(total, count) * 1024 // 1024 // count"),
    )

    def requires(v):
        yield v.length >= 0

    def widths(v):
        yield from fit_widths(v.labels, v.length)
        yield v.distinct <= MOST_ITEMS and v.wanted < _HALF_WIDTH

    def changes_1(v):
        yield from ((v.latest, "items"), (v.visits, "items"), (v.repeats, "items"))

    def enter_1(v):
        yield unfold(arrangements, v.labels, v.length, v.length)
        yield counts_start(v.labels, v.length, ...)
        yield counts_start(v.labels, v.length + 1, ...)

    def invariant_1(v):
        yield v.length <= v.position <= max(len(v.labels), v.length)
        yield all(
            v.length <= v.latest[home] <= v.position
            and 0 <= v.visits[home] <= visits(v.labels, v.length, v.latest[home], v.position)
            for home in range(v.slots)
            if trigger(v.latest[home]) and trigger(v.visits[home])
        )
        yield all(
            v.repeats[slot_before(v, end)] >= count(v.labels, v.length + 1, end, v.position + 1)
            for end in int
            if trigger(slot_before(v, end))
        )
        yield all(
            v.visits[k] <= v.position and 0 <= v.repeats[k] <= v.position for k in range(v.slots)
        )
        yield v.bits >= 0 and _ONE <= v.product < 16 * _ONE
        yield shown(v) <= arrangements(v.labels, v.length, v.position)

    def variant_1(v):
        return len(v.labels) - v.position

    def inside_1(v):
        yield repeats_are_visits(v.labels, v.length, v.position, v.position)
        context, window = (v.labels, v.length, v.position), (v.labels, v.length + 1, v.position + 1)
        yield from (unfold(slot, *context, v.slots), unfold(slot, *window, v.slots))
        yield unfold(hashed, *window)

    def changes_2(v):
        yield from ()

    def enter_2(v):
        here = v.labels, v.length, v.position, v.position
        seen, equal = visits(*here) + 1, repeats(*here) + 1
        yield counts_alike(v.labels, v.length, v.last.latest[v.home], v.position, v.position)
        yield 1 <= v.total <= seen and v.count >= equal
        yield from (log_rises(v.total, seen), log_rises(equal, v.count), log_rises(equal, seen))
        yield scaling_rounds_down(v.last.product, max(v.total, v.count), v.count)
        yield unfold(scaled, v.last.product, max(v.total, v.count), v.count)
        yield unfold(arrangements, v.labels, v.length, v.position + 1)

    def invariant_2(v):
        yield v.bits >= 0 and v.product >= _ONE
        yield v.bits + v.product <= v.wanted + 16 * _ONE * (v.position + 1)
        yield shown(v) <= arrangements(v.labels, v.length, v.position + 1)

    def variant_2(v):
        return v.product

    def inside_2(v):
        yield four_bits(v.product)

    def repeat_1(v):
        last = v.last.position
        yield counts_step(v.labels, v.length, ..., last)
        yield counts_step(v.labels, v.length + 1, ..., last + 1)
        yield equals_share_a_slot(v.labels, v.length + 1, last + 1, ..., v.slots)
        yield is_equivalence(v.labels, v.length, last, last, last)

    def at_return(v):
        yield log_rises(_ONE, v.product)
        yield arrangements_within_entropy(v.labels, v.length, v.position)

    def ensures(v):
        yield 0 <= v.result <= information(v.labels, v.length, len(v.labels))


@lemma(same, decreases="length", fault=("length + 1, a, b))", "length - 1, a, b))"))
def ends_are_same(keys: Keys, length: int, a: int, b: int):
    yield given(same(keys, length + 1, a, b))
    yield ends_are_same(keys, length - 1, a - 1, b - 1)
    return same(keys, length, a, b)


@lemma(count, decreases="end", fault=("end) <= count", "end) < count"))
def longer_is_rarer(keys: Keys, length: int, at: int, end: int):
    yield given(length >= 0)
    yield from (
        longer_is_rarer(keys, length, at, end - 1),
        ends_are_same(keys, length, end - 1, at),
    )
    return 0 <= count(keys, length + 1, at, end) <= count(keys, length, at, end)


def to_name(keys, order, end):
    return tuples(keys, order, end) + min(order, end)


@lemma(tuples, decreases="end", fault=("<= to_name", "< to_name"))
def longer_has_more_names(keys: Keys, order: int, end: int):
    yield given(order >= 0, end >= 0)
    yield from (longer_has_more_names(keys, order, end - 1), tuples_grow(keys, order, 0, end))
    yield longer_is_rarer(keys, order + 1, end, end)
    return to_name(keys, order, end) <= to_name(keys, order + 1, end)


@lemma(decreases="b", fault=("0 <= a <= b", "0 <= b <= a"))
def names_rise_with_order(keys: Keys, a: int, b: int):
    yield given(0 <= a <= b, len(keys) >= 0)
    yield from (
        names_rise_with_order(keys, a, b - 1),
        longer_has_more_names(keys, b - 1, len(keys)),
    )
    return to_name(keys, a, len(keys)) <= to_name(keys, b, len(keys))


@lemma(names, fault=("// 8", "// 7"))
def eighths_are_within_names(found: int, eighths: int, tuples: int, distinct: int):
    yield given(0 <= found <= tuples, 0 <= eighths <= 8 * log2(2 * distinct + 1))
    yield 0 <= found * eighths <= tuples * eighths
    yield tuples * eighths <= 8 * names(tuples, distinct)
    return 0 <= found * eighths // 8 <= names(tuples, distinct)


@definition()
def merges(labels: list[int], keys: Keys, exact: bool) -> bool:
    """Equal keys have equal labels; if those are exact, no others do."""
    return len(labels) == len(keys) >= 0 and all(
        labels[a] == labels[b] if keys[a] == keys[b] else not exact or labels[a] != labels[b]
        for a in range(len(keys))
        for b in range(len(keys))
    )


@lemma(same, decreases="length", fault=("(not exact or", "(False or"))
def merged_stretches(labels: Keys, keys: Keys, exact: bool, length: int, a: int, b: int):
    yield given(merges(labels, keys, exact), length <= a <= len(keys), length <= b <= len(keys))
    yield unfold(merges, labels, keys, exact)
    yield merged_stretches(labels, keys, exact, length - 1, a - 1, b - 1)
    merged = same(labels, length, a, b)
    return merged if same(keys, length, a, b) else (not exact or not merged)


@lemma(count, same, decreases="end", fault=("exact or length == 0", "exact or length == 1"))
def merged_counts(labels: Keys, keys: Keys, exact: bool, length: int, at: int, end: int):
    yield given(merges(labels, keys, exact), 0 <= length <= at <= len(keys), end <= len(keys) + 1)
    yield merged_counts(labels, keys, exact, length, at, end - 1)
    yield merged_stretches(labels, keys, exact, length, end - 1, at)
    true, merged = count(keys, length, at, end), count(labels, length, at, end)
    return 0 <= true <= merged and implies(exact or length == 0, true == merged)


@lemma(tuples, decreases="end", fault=("<= tuples(keys", "== tuples(keys"))
def merged_tuples(labels: Keys, keys: Keys, exact: bool, order: int, end: int):
    yield given(merges(labels, keys, exact), order >= 0, end <= len(keys))
    yield merged_tuples(labels, keys, exact, order, end - 1)
    yield merged_counts(labels, keys, exact, order + 1, end, end)
    return tuples(labels, order, end) <= tuples(keys, order, end)


@lemma(information, decreases="end", fault=("exact or order == 0", "exact or order == 1"))
def merged_entropy(labels: Keys, keys: Keys, exact: bool, order: int, end: int):
    yield given(merges(labels, keys, exact), order >= 0, exact or order == 0)
    yield given(end <= len(keys) == len(labels))
    last, size = end - 1, len(keys)
    yield merged_entropy(labels, keys, exact, order, last)
    yield merged_counts(labels, keys, exact, order, last, size)
    yield merged_counts(labels, keys, exact, order + 1, end, size + 1)
    yield is_equivalence(keys, order + 1, end, end, end)
    yield counts_a_witness(keys, order + 1, end, end, size + 1)
    yield counts_alike(keys, order + 1, end, end, end)
    yield log_rises(repeats(keys, order, last, size), repeats(labels, order, last, size))
    return information(labels, order, end) <= information(keys, order, end)


@lemma(least_code, fault=("if exact else", "if order > 0 else"))
def entropy_within_code(labels: Keys, keys: Keys, exact: bool, order: int):
    yield given(merges(labels, keys, exact), order >= 0, trigger(least_code(keys, order)))
    size = len(labels)
    yield unfold(merges, labels, keys, exact)
    yield merged_entropy(labels, keys, exact, order, size)
    yield arrangements_within_entropy(keys, order, 0)
    entropy = information(labels, order, size)
    above = naming(keys, order) + (entropy if exact else 0.0)
    return least_code(keys, order) >= (above if order > 0 else entropy)


@lemma(least_code, fault=(">= 0\n", ">= 1\n"))
def code_is_natural(keys: Keys, order: int):
    yield given(order >= 0, len(keys) >= 0, trigger(least_code(keys, order)))
    size = len(keys)
    yield from (tuples_grow(keys, 0, 0, size), tuples_grow(keys, order, 0, size))
    yield from (log_of_one(), log_rises(1, 2 * distinct(keys, size) + 1))
    yield eighths_are_within_names(0, 0, lookups(keys, order), distinct(keys, size))
    yield arrangements_within_entropy(keys, order, 0)
    return least_code(keys, order) >= 0


@definition()
def is_name(elements: int, eighths: int) -> bool:
    """It takes at least this many eighths of a bit to name an outcome among so many elements."""
    return 0 <= eighths <= 8 * log2(2 * elements + 1)


def counted_names(labels, length, found, elements, eighths):
    size = len(labels)
    within = 0 <= found <= tuples(labels, length, size) and 0 <= elements <= distinct(labels, size)
    return within and is_name(elements, eighths)


@lemma(fault=("1 <= length <= order", "1 <= order <= length"))
def named_within_naming(
    labels: Keys,
    keys: Keys,
    exact: bool,
    length: int,
    order: int,
    found: int,
    elements: int,
    eighths: int,
):
    counted = counted_names(labels, length, found, elements, eighths)
    yield given(merges(labels, keys, exact), 1 <= length <= order, counted)
    yield given(trigger(least_code(keys, order), is_name(elements, eighths)))
    yield unfold(is_name, elements, eighths)
    size = len(keys)
    yield unfold(merges, labels, keys, exact)
    yield merged_tuples(labels, keys, exact, 0, size)
    yield merged_tuples(labels, keys, exact, length, size)
    yield names_rise_with_order(keys, length, order)
    yield log_rises(2 * elements + 1, 2 * distinct(keys, size) + 1)
    yield eighths_are_within_names(found, eighths, lookups(keys, order), distinct(keys, size))
    yield arrangements_within_entropy(keys, order, 0)
    yield unfold(least_code, keys, order)
    return 0 <= found * eighths // 8 <= naming(keys, order) <= least_code(keys, order)


def below_codes(bits, labels, exact, end):
    """At every order below `end`, for any keys of which these are the labels."""
    return all(
        bits <= least_code(keys, order)
        for keys in Keys
        for order in range(end)
        if merges(labels, keys, exact) and trigger(least_code(keys, order))
    )


@contract(bounds.code_bits, labels=Keys)
class code_bits:
    uses = (entropy_bits, count_tuples, name_eighths)
    changes = scratch
    faults = (
        (" if exact else 0", ""),
        ("order + 1)", "min(order, 99) + 1)"),
        ("return min(bits, named)", "return named"),
        ("2 * elements", "2 * distinct"),
    )

    def requires(v):
        yield v.order >= 0

    def enter_1(v):
        yield entropy_within_code(v.labels, ..., v.exact, ...)
        yield unfold(is_name, v.elements, v.eighths)
        yield is_name(v.elements, v.eighths)

    def invariant_1(v):
        yield v.bits >= 0 and below_codes(v.bits, v.labels, v.exact, v.turn_1)

    def after_count_tuples(v):
        yield named_within_naming(v.labels, ..., v.exact, v.call.length, ..., v.result, ..., ...)

    def ensures(v):
        yield v.result >= 0 and below_codes(v.result, v.labels, v.exact, v.order + 1)


@definition()
def are_run_numbers(numbers: Keys, values: list[int]) -> bool:
    return len(numbers) == len(values) and all(
        numbers[item] == run_of(values, item) for item in range(len(values))
    )


@lemma(count, same, run_length, are_run_numbers, decreases="end", fault=("== end", "== end + 1"))
def runs_are_counted(numbers: Keys, values: list[int], item: int, end: int):
    yield given(are_run_numbers(numbers, values), 0 <= item < len(values), 0 <= end <= len(values))
    yield runs_are_counted(numbers, values, item, end - 1)
    length = run_length(values, run_of(values, item), end)
    return visits(numbers, 0, item, end) == end and repeats(numbers, 0, item, end) == length


@lemma(information, run_information, decreases="end", fault=("numbers, 0,", "numbers, 1,"))
def runs_are_classes(numbers: Keys, values: list[int], end: int):
    yield given(are_run_numbers(numbers, values), end <= len(values) == len(numbers))
    yield runs_are_classes(numbers, values, end - 1)
    yield runs_are_counted(numbers, values, end - 1, len(values))
    return information(numbers, 0, end) == run_information(values, end)


@contract(bounds.run_numbers)
class run_numbers:
    uses = (run_of,)
    changes = scratch
    faults = (("] < values", "] <= values"), ("- 1])", "- 1] and position < 1_000_000_000)"))

    def requires(v):
        yield exists(v, v.values)

    def widths(v):
        yield from fit_widths(v.values, 0)

    def changes_1(v):
        yield v.numbers, "items"

    def invariant_1(v):
        yield len(v.numbers) == len(v.values) and v.run == run_of(v.old.values, v.turn_1 - 1)
        yield 0 <= v.run < v.turn_1 and are_numbered(v.numbers, v.old.values, v.turn_1)

    def ensures(v):
        yield len(v.result) == len(v.values) and are_numbered(v.result, v.old.values, len(v.values))


def are_numbered(numbers, values, end):
    return all(0 <= numbers[item] == run_of(values, item) <= item for item in range(end))


@contract(bounds.run_bits)
class run_bits:
    uses = (run_numbers, entropy_bits, are_run_numbers)
    changes = scratch
    faults = (("entropy_bits(numbers,", "entropy_bits(values,"),)
    requires = run_numbers.script["requires"]

    def widths(v):
        yield from fit_widths(v.values, 0)
        yield v.wanted < _HALF_WIDTH

    def after_entropy_bits(v):
        yield runs_are_classes(v.call.labels, v.old.values, len(v.values))

    def ensures(v):
        yield 0 <= v.result <= run_information(v.old.values, len(v.values))


@lemma(run_length, decreases="end", fault=("0 <= item < end", "0 <= item <= end"))
def a_run_holds_its_items(values: list[int], item: int, end: int):
    yield given(end >= 0)
    yield a_run_holds_its_items(values, item, end - 1)
    return (0 <= item < end) <= run_length(values, run_of(values, item), end) <= end


@lemma(run_information, decreases="end", fault=(">= 0\n", ">= 1\n"))
def run_information_is_natural(values: list[int], end: int):
    yield given(end <= len(values))
    size = len(values)
    yield from (
        run_information_is_natural(values, end - 1),
        a_run_holds_its_items(values, end - 1, size),
    )
    yield log_rises(run_length(values, run_of(values, end - 1), size), size)
    return run_information(values, end) >= 0
