"""Lemma 4: `encode` gives each tuple a string of the stated length, and no two tuples the same."""

from lesort.lemmas.gamma import keys_of
from lesort.paper import gamma, steps
from lesort_spec import gamma as spec
from lesort_spec.gamma import code_length, lemma_4, neither_begins_other
from proofs_tests.paper.logarithms.proof import (
    doublings,
    doublings_are_least,
    doublings_of_power,
    doublings_reach,
    power,
    power_doubles,
    powers_multiply,
    scaling,
)
from proofs_tests.tools.kernel import contract, definition, given, lemma, trigger, unfold

Numbers = tuple[int, ...]


def positive(numbers):
    return all(numbers[k] >= 1 for k in range(len(numbers)) if trigger(numbers[k]))


def floor_log(number):
    return doublings(number + 1, 1) - 1


@lemma(power, fault=("number < 2", "number + 1 < 2"))
def top_is_leading(number: int):
    yield given(number >= 1)
    yield doublings_are_least(number + 1, 1)
    top = power(floor_log(number))
    return floor_log(number) >= 0 and top <= number < 2 * top


@contract(gamma.leading_bit)
class leading_bit:
    uses = (power,)
    faults = (("2 * top <= number", "2 * top <= min(number, 4_294_967_296)"),)

    def requires(v):
        yield v.number >= 1

    def enter_1(v):
        yield doublings_of_power(0)

    def invariant_1(v):
        yield doublings(v.top, 1) >= 0 and 1 <= v.top == power(doublings(v.top, 1)) <= v.number

    def variant_1(v):
        return v.number - v.top

    def inside_1(v):
        exponent = doublings(v.top, 1)
        yield doublings_of_power(exponent + 1)
        yield doublings_reach(v.number + 1, 1, exponent)
        yield doublings_reach(v.number + 1, 1, exponent + 1)

    def ensures(v):
        yield v.result == power(floor_log(v.number))


@definition()
def width(number: int) -> int:
    return power(code_length(number))


@lemma(width, power, fault=("2 * top * top", "top * top"))
def width_of(number: int):
    yield given(number >= 1)
    yield top_is_leading(number)
    yield powers_multiply(floor_log(number), floor_log(number))
    top = power(floor_log(number))
    return width(number) == 2 * top * top and number < width(number)


@definition("end")
def value_of(numbers: Numbers, end: int) -> int:
    """The paper's string for the first numbers: each in binary, with zeros before it."""
    last = numbers[end - 1]
    return value_of(numbers, end - 1) * width(last) + last if end > 0 else 0


@definition("end")
def scale_of(numbers: Numbers, end: int) -> int:
    return scale_of(numbers, end - 1) * width(numbers[end - 1]) if end > 0 else 1


length_of = definition("end", numbers=Numbers)(spec.length_of)


def string(numbers, end):
    return value_of(numbers, end), scale_of(numbers, end)


def one_step(numbers, end):
    yield unfold(value_of, numbers, end)
    yield unfold(scale_of, numbers, end)
    yield width_of(numbers[end - 1])


@lemma(decreases="end", fault=("0 <= value <", "0 < value <"))
def has_its_length(numbers: Numbers, end: int):
    yield given(positive(numbers), 0 <= end <= len(numbers))
    yield has_its_length(numbers, end - 1)
    yield from one_step(numbers, end)
    yield from (unfold(length_of, numbers, end), unfold(width, numbers[end - 1]), unfold(power, 0))
    yield top_is_leading(numbers[end - 1])
    yield powers_multiply(length_of(numbers, end - 1), code_length(numbers[end - 1]))
    value, scale = string(numbers, end)
    return length_of(numbers, end) >= 0 and 0 <= value < scale == power(length_of(numbers, end))


@contract(gamma.encode)
class encode:
    uses = (leading_bit,)
    faults = ((steps.gamma_step, "+ number,", "+ number % 4_294_967_296,"),)

    def requires(v):
        yield positive(v.numbers)

    def enter_1(v):
        yield from one_step(v.numbers, 0)

    def invariant_1(v):
        yield v.value == value_of(v.numbers, v.turn_1) and v.scale == scale_of(v.numbers, v.turn_1)

    def repeat_1(v):
        yield from one_step(v.numbers, v.turn_1)

    def at_return(v):
        yield has_its_length(v.numbers, len(v.numbers))

    def ensures(v):
        value, scale = v.result
        yield value == value_of(v.numbers, len(v.numbers))
        yield scale == scale_of(v.numbers, len(v.numbers))
        yield scale == power(length_of(v.numbers, len(v.numbers)))


@definition()
def apart(a: int, a_scale: int, b: int, b_scale: int) -> bool:
    return neither_begins_other((a, a_scale), (b, b_scale))


@lemma(fault=("a < b", "a <= b"))
def codes_part(a: int, b: int):
    yield given(1 <= a < b)
    low, high = power(floor_log(a)), power(floor_log(b))
    yield from (width_of(a), width_of(b), top_is_leading(a), top_is_leading(b))
    yield from (
        power_doubles(floor_log(a), floor_log(b)),
        power_doubles(floor_log(b), floor_log(a)),
    )
    yield unfold(apart, a, width(a), b, width(b))
    yield low == high or 2 * low <= high
    yield low == high or (b + 1) * width(a) <= 2 * high * width(a) <= low * width(b) <= a * width(b)
    return apart(a, width(a), b, width(b))


@lemma(apart, fault=("scale * b_width", "b_width"))
def part_after_anything(value: int, scale: int, a: int, a_width: int, b: int, b_width: int):
    yield given(scale >= 1, apart(a, a_width, b, b_width))
    first, second = (value * a_width + a, scale * a_width), (value * b_width + b, scale * b_width)
    yield scaling((a + 1) * b_width, b * a_width, scale)
    yield scaling((b + 1) * a_width, a * b_width, scale)
    return apart(*first, *second) and apart(*second, *first)


@lemma(apart, fault=("number < wide", "number <= wide"))
def stay_apart(a: int, a_scale: int, b: int, b_scale: int, number: int, wide: int):
    yield given(apart(a, a_scale, b, b_scale), 0 <= number < wide, b_scale >= 1)
    longer = a * wide + number, a_scale * wide
    yield scaling((a + 1) * b_scale, b * a_scale, wide)
    yield scaling((b + 1) * a_scale, a * b_scale, wide)
    yield from (scaling(number + 1, wide, b_scale), scaling(0, number, b_scale))
    return apart(*longer, b, b_scale) and apart(b, b_scale, *longer)


def agree(a, b, end):
    return all(a[k] == b[k] for k in range(end))


@lemma(value_of, scale_of, decreases="end", fault=("agree(a, b, end)", "agree(a, b, end - 1)"))
def equal_tuples_agree(a: Numbers, b: Numbers, end: int):
    yield given(agree(a, b, end))
    yield equal_tuples_agree(a, b, end - 1)
    return value_of(a, end) == value_of(b, end) and scale_of(a, end) == scale_of(b, end)


def ends(a, b, a_end, b_end):
    return a_end + b_end


@lemma(decreases=ends, fault=("min(a_end, b_end))\n", "max(a_end, b_end))\n"))
def unequal_tuples_part(a: Numbers, b: Numbers, a_end: int, b_end: int):
    """Neither string begins the other, unless one tuple begins the other."""
    yield given(positive(a), positive(b), 0 <= a_end <= len(a), 0 <= b_end <= len(b))
    before, x, y = string(a, a_end - 1), a[a_end - 1], b[b_end - 1]
    yield from (
        unequal_tuples_part(a, b, a_end - 1, b_end),
        unequal_tuples_part(b, a, b_end - 1, a_end),
    )
    yield from one_step(a, a_end)
    yield from one_step(b, b_end)
    yield from (has_its_length(a, a_end), has_its_length(a, a_end - 1), has_its_length(b, b_end))
    yield stay_apart(*before, *string(b, b_end), x, width(x))
    yield stay_apart(*string(b, b_end - 1), *string(a, a_end), y, width(y))
    yield from (equal_tuples_agree(a, b, a_end - 1), codes_part(x, y), codes_part(y, x))
    yield part_after_anything(*before, x, width(x), y, width(y))
    yield part_after_anything(*before, y, width(y), x, width(x))
    begins = agree(a, b, min(a_end, b_end))
    return begins or apart(*string(a, a_end), *string(b, b_end))


@lemma(decreases="b", fault=("a < b", "a <= b"))
def strings_lengthen(numbers: Numbers, a: int, b: int):
    yield given(positive(numbers), 0 <= a < b <= len(numbers))
    yield strings_lengthen(numbers, a, b - 1)
    yield from one_step(numbers, b)
    yield has_its_length(numbers, b - 1)
    return scale_of(numbers, a) < scale_of(numbers, b)


@definition()
def key_of(numbers: Numbers) -> int:
    return scale_of(numbers, len(numbers)) + value_of(numbers, len(numbers))


@contract(gamma.key)
class key:
    uses = (encode, key_of)
    faults = (("scale + value", "value"),)

    def requires(v):
        yield positive(v.numbers)

    def ensures(v):
        yield v.result == key_of(v.numbers)


@lemma(key_of, fault=(key_of, " + value_of(numbers, len(numbers))", ""))
def keys_are_unique(a: Numbers, b: Numbers):
    """Lemma 4: two tuples have the same string, and so the same key, only if they are equal."""
    yield given(positive(a), positive(b), len(a) >= 0, len(b) >= 0)
    first, second = string(a, len(a)), string(b, len(b))
    yield from (has_its_length(a, len(a)), has_its_length(b, len(b)))
    yield power_doubles(length_of(a, len(a)), length_of(b, len(b)))
    yield power_doubles(length_of(b, len(b)), length_of(a, len(a)))
    yield key_of(a) != key_of(b) or (first[0] == second[0] and first[1] == second[1])
    yield from (unequal_tuples_part(a, b, len(a), len(b)), unfold(apart, *first, *second))
    yield key_of(a) != key_of(b) or not apart(*first, *second)
    yield equal_tuples_agree(a, b, min(len(a), len(b)))
    yield from (strings_lengthen(a, len(b), len(a)), strings_lengthen(b, len(a), len(b)))
    return (key_of(a) == key_of(b)) == (len(a) == len(b) and agree(a, b, len(a)))


@contract(keys_of)
class only_equals_share_a_key:
    uses = (key, key_of)
    faults = ((lemma_4, "1 + length_of", "length_of"), ("key(second)", "key(first)"))

    def requires(v):
        yield positive(v.first) and positive(v.second)

    def at_return(v):
        length, above = length_of(v.first, len(v.first)), key_of(v.first) + 1
        yield from (keys_are_unique(v.first, v.second), has_its_length(v.first, len(v.first)))
        yield from (doublings_reach(above, 1, length), doublings_reach(above, 1, length + 1))
        yield unfold(power, length + 1)

    def ensures(v):
        yield lemma_4(v.first, v.second, *v.result)
