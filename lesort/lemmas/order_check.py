"""The order check: `check_order` returns exactly if the comparison is a strict weak order.

Otherwise it names the fewest items that show why. Every other result assumes such an order.
"""

from math import isqrt

from lesort._api import check_order
from lesort._errors import InconsistentOrder
from lesort.lemmas._bench import Numbers, untraced
from lesort_spec.order_check import Cycle, Signs, is_verdict


def verdict(answers: Numbers) -> Cycle:
    """Any cmp on 2 items; any < on 3.

    pre: len(answers) in (0, 1, 4) or (len(answers) == 9 and all(each != 0 for each in answers))
    post: untraced(is_verdict, _signs(answers), __return__)
    """
    return untraced(_cycle, _signs(answers))


def _signs(answers: Numbers) -> Signs:
    """The answers about each pair of items, as a square table."""
    signs = [-1 if each < 0 else 1 if each > 0 else 0 for each in answers]
    size = untraced(isqrt, len(signs))
    return [signs[row * size : (row + 1) * size] for row in range(size)]


def _cycle(signs: Signs) -> Cycle:
    try:
        check_order(range(len(signs)), cmp=lambda a, b: signs[a][b])
    except InconsistentOrder as error:
        items, relations = error.args
        return [(item, relation == "<") for item, relation in zip(items, relations, strict=True)]
    return []
