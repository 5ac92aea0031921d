"""Lemma 4: concatenated gamma codes are unique and short.

A bit string is a pair: its value as a number, and its scale, 2**length.
"""

from collections.abc import Sequence

from lesort_spec.claims import claim, statement
from lesort_spec.logarithms import ceil_log

Bits = tuple[int, int]


@statement("Lemma 4")
def lemma_4(first: Sequence[int], second: Sequence[int], first_key: int, second_key: int) -> bool:
    """Only equal tuples share a key, which is a 1 and then codes of the stated length."""
    size = len(first)
    equal = size == len(second) and all(first[k] == second[k] for k in range(size))
    digits = ceil_log(first_key + 1)
    return (first_key == second_key) == equal and digits == 1 + length_of(first, size)


def length_of(numbers: Sequence[int], end: int) -> int:
    return length_of(numbers, end - 1) + code_length(numbers[end - 1]) if end > 0 else 0


def model_code(numbers: Sequence[int]) -> str:
    """The paper's definition, as text.

    >>> model_code([1, 2, 5])
    '101000101'
    """
    return "".join("0" * (number.bit_length() - 1) + f"{number:b}" for number in numbers)


def code_length(number: int) -> int:
    """2 * floor(log(number)) + 1 bits."""
    return 2 * ceil_log(number + 1) - 1


def decode(bits: Bits) -> list[int] | None:
    """The numbers whose codes make up `bits`, or None if there are none."""
    value, scale = bits
    numbers = []
    while scale > 1:
        top = 1  # 2**(the zeros read), which is the place of the number's leading 1.
        while scale > 1 and 2 * value < scale:
            top, scale = 2 * top, scale // 2
        if scale < 2 * top:
            return None
        scale //= 2 * top
        numbers.append(value // scale)
        value %= scale
    return numbers if value == 0 else None


@claim("Lemma 4")
def neither_begins_other(first: Bits, second: Bits) -> bool:
    """Read as intervals of [0, 1), the two strings are disjoint."""
    (a, a_scale), (b, b_scale) = first, second
    return (a + 1) * b_scale <= b * a_scale or (b + 1) * a_scale <= a * b_scale


@claim("Lemma 4")
def begins_with(bits: Bits, prefix: Bits) -> bool:
    """Read as intervals of [0, 1), the string lies within the prefix."""
    (a, a_scale), (b, b_scale) = bits, prefix
    return b * a_scale <= a * b_scale and (a + 1) * b_scale <= (b + 1) * a_scale


@claim("Lemma 4")
def decodes_to(bits: Bits, numbers: Sequence[int]) -> bool:
    """The string gives its numbers back, so no other sequence shares it."""
    decoded = decode(bits)
    return (
        decoded is not None
        and len(decoded) == len(numbers)
        and all(a == b for a, b in zip(decoded, numbers, strict=True))
    )


@claim("Lemma 4")
def has_gamma_length(bits: Bits, numbers: Sequence[int]) -> bool:
    """Each number takes its `code_length`."""
    return bits[1] == 1 << sum(map(code_length, numbers))
