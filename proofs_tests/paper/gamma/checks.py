"""Lemma 4: the encoder's strings are the paper's, decode uniquely and have the stated length."""

from hypothesis import strategies as st

from lesort._errors import require
from lesort.lemmas import gamma as contracts
from lesort.paper import gamma, steps
from lesort.verify.strategies import positive, weight_lists
from lesort_spec.gamma import (
    begins_with,
    decodes_to,
    has_gamma_length,
    lemma_4,
    model_code,
    neither_begins_other,
)
from proofs_tests.tools.gate import Fault, Sampled, Symbolic, integers, shipped, wider
from proofs_tests.tools.inputs import within


def parting_step(value: int, scale: int, number: int, top: int, other: int, other_top: int):
    """Two different numbers after the same string."""
    first = steps.gamma_step(value, scale, number, top)
    require(neither_begins_other, first, steps.gamma_step(value, scale, other, other_top))


def are_two_numbers(value, scale, number, top, other, other_top):
    # Of powers of two, this is all that is needed: they are equal or a factor of 2 apart.
    return (
        0 <= value < scale
        and top <= number < 2 * top
        and other_top <= other < 2 * other_top
        and number < other
        and (top == other_top or 2 * top <= other_top)
    )


def extending_step(value: int, scale: int, number: int, top: int):
    """What is appended later cannot bring two strings together again."""
    require(begins_with, steps.gamma_step(value, scale, number, top), (value, scale))


def long_tuples(numbers, choice, change):
    code, text, index = gamma.encode(numbers), model_code(numbers), choice % len(numbers)
    assert code == (int(text, 2), 2 ** len(text))
    require(begins_with, code, gamma.encode(numbers[:index]))
    changed = [*numbers[:index], numbers[index] + change, *numbers[index + 1 :]]
    require(neither_begins_other, code, gamma.encode(changed))


PARTING = Symbolic(
    "gamma-parting-step",
    "any string, any two numbers",
    parting_step,
    given=are_two_numbers,
    covers=(neither_begins_other,),
)
KEYS = shipped(contracts.keys_of, lemma_4)
CODES = shipped(contracts.code_of, decodes_to, has_gamma_length)
LONG_TUPLES = Sampled(
    "gamma-sampled",
    "tuples of up to 100, values to 2^80",
    long_tuples,
    arguments=(weight_lists(100), st.integers(0, 99), positive),
    covers=(begins_with, neither_begins_other),
)
EXTENDING = Symbolic(
    "gamma-extending-step",
    "any string, any number",
    extending_step,
    given=lambda value, scale, number, top: 0 <= value < scale and top <= number < 2 * top,
    covers=(begins_with,),
)

OBLIGATIONS = [
    PARTING,
    EXTENDING,
    *KEYS,
    *CODES,
    LONG_TUPLES,
    wider(
        KEYS, "two values below 2^10", *[integers(1)] * 2, given=lambda a, b: within(1, 1023)(a + b)
    ),
    wider(CODES, "any value below 2^64", integers(1), given=within(1, 2**64 - 1)),
    wider(CODES, "4 values below 16", integers(4), given=within(1, 15)),
]

FAULTS = [
    Fault(
        "Lemma 4",
        "gamma-without-zeros",
        steps.gamma_step,
        "2 * top * top",
        "2 * top",
        by=(*KEYS, PARTING, LONG_TUPLES),
        breaks=decodes_to,
        order=1,
    ),
    Fault(
        "Lemma 4",
        "power-of-two-one-bit-short",
        gamma.leading_bit,
        "2 * top <= number",
        "2 * top < number",
        by=(*KEYS, *CODES),
        breaks=has_gamma_length,
        order=1,
    ),
    Fault(
        "Lemma 4",
        "earlier-codes-not-shifted",
        steps.gamma_step,
        "value * width + number",
        "value + number",
        by=(*KEYS, EXTENDING),
        breaks=decodes_to,
        order=2,
    ),
]
