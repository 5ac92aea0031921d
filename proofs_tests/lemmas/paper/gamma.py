"""Lemma 4: the encoder's strings are the paper's, decode uniquely and have the stated length."""

from hypothesis import strategies as st

from lesort._errors import require
from lesort.paper import gamma, steps
from lesort_spec.gamma import (
    begins_with,
    decodes_to,
    has_gamma_length,
    model_code,
    neither_begins_other,
)
from proofs_tests.gate import Fault, Sampled, Symbolic, integers
from proofs_tests.inputs import positive, weight_lists, within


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


def round_trip(numbers):
    code = gamma.encode(numbers)
    require(decodes_to, code, numbers)
    require(has_gamma_length, code, numbers)


def unique(pair):
    first, second = pair
    if first != second:
        require(neither_begins_other, gamma.encode([first]), gamma.encode([second]))


def long_tuples(numbers, choice, change):
    round_trip(numbers)
    code, text, index = gamma.encode(numbers), model_code(numbers), choice % len(numbers)
    assert code == (int(text, 2), 2 ** len(text))
    require(begins_with, code, gamma.encode(numbers[:index]))
    changed = [*numbers[:index], numbers[index] + change, *numbers[index + 1 :]]
    require(neither_begins_other, code, gamma.encode(changed))


def symbolic_round_trip(count, bits, deep=False):
    return Symbolic(
        f"gamma-{count}-of-{bits}-bits",
        f"tuples of {count}, each value below 2^{bits}",
        round_trip,
        arguments=(integers(count),),
        given=within(1, 2**bits - 1),
        covers=(decodes_to, has_gamma_length),
        deep=deep,
    )


PARTING = Symbolic(
    "gamma-parting-step",
    "any string, any two numbers",
    parting_step,
    given=are_two_numbers,
    covers=(neither_begins_other,),
    all_sizes=True,
)
THREE_VALUES = symbolic_round_trip(3, 2)
LONG_TUPLES = Sampled(
    "gamma-sampled",
    "tuples of up to 100, values to 2^80",
    long_tuples,
    arguments=(weight_lists(100), st.integers(0, 99), positive),
    covers=(begins_with, decodes_to, has_gamma_length, neither_begins_other),
)
EXTENDING = Symbolic(
    "gamma-extending-step",
    "any string, any number",
    extending_step,
    given=lambda value, scale, number, top: 0 <= value < scale and top <= number < 2 * top,
    covers=(begins_with,),
    all_sizes=True,
)

OBLIGATIONS = [
    PARTING,
    EXTENDING,
    THREE_VALUES,
    Symbolic(
        "gamma-pairs",
        "any two values below 2^10",
        unique,
        arguments=(integers(2),),
        given=within(1, 2**10 - 1),
        covers=(neither_begins_other,),
        deep=True,
    ),
    LONG_TUPLES,
    symbolic_round_trip(1, 64, deep=True),
    symbolic_round_trip(4, 4, deep=True),
]

FAULTS = [
    Fault(
        "Lemma 4",
        "gamma-without-zeros",
        steps.gamma_step,
        "2 * top * top",
        "2 * top",
        symbolic=PARTING,
        sampled=LONG_TUPLES,
        breaks=decodes_to,
        order=1,
    ),
    Fault(
        "Lemma 4",
        "power-of-two-one-bit-short",
        gamma.leading_bit,
        "2 * top <= number",
        "2 * top < number",
        symbolic=THREE_VALUES,
        sampled=LONG_TUPLES,
        breaks=has_gamma_length,
        order=1,
    ),
    Fault(
        "Lemma 4",
        "earlier-codes-not-shifted",
        steps.gamma_step,
        "value * width + number",
        "value + number",
        symbolic=EXTENDING,
        sampled=LONG_TUPLES,
        breaks=decodes_to,
        order=2,
    ),
]
