"""Lemma 4: a tuple of ranks as one bit string, held as its value and 2**length."""

from lesort.paper import steps


def leading_bit(number: int) -> int:
    """The greatest power of two that is at most `number`. Contract: `gamma.keys_of`."""
    top = 1
    while 2 * top <= number:
        top *= 2
    return top


def encode(numbers: tuple[int, ...]) -> tuple[int, int]:
    """The concatenated gamma codes of positive integers. Contract: `gamma.code_of`."""
    value, scale = 0, 1
    for number in numbers:
        value, scale = steps.gamma_step(value, scale, number, leading_bit(number))
    return value, scale


def key(numbers: tuple[int, ...]) -> int:
    """The codes as one number, after a 1 that keeps their leading zeros.

    Contract: `gamma.keys_of`.
    """
    value, scale = encode(numbers)
    return scale + value
