"""Lemma 4: no two contexts share a gamma code, and the codes are short.

A number x is written as floor(log x) zeros and then x in binary. No such code begins another, so
the codes of a tuple can be joined and still tell the tuple.
"""

from lesort.lemmas._bench import Numbers
from lesort.paper import gamma
from lesort_spec.gamma import Bits, decodes_to, has_gamma_length, lemma_4


def keys_of(first: Numbers, second: Numbers) -> tuple[int, int]:
    """Any 2 pairs below 8.

    pre: len(first) <= 2 and len(second) <= 2
    pre: all(1 <= number <= 7 for number in first) and all(1 <= number <= 7 for number in second)
    post: lemma_4(first, second, *__return__)
    """
    return gamma.key(first), gamma.key(second)


def code_of(numbers: Numbers) -> Bits:
    """Triples below 4.

    pre: len(numbers) <= 3 and all(1 <= number <= 3 for number in numbers)
    post: decodes_to(__return__, numbers) and has_gamma_length(__return__, numbers)
    """
    return gamma.encode(numbers)
