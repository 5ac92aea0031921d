"""Lemma 2: the sort learns the counts as it goes, and that costs at most 0.53 an item.

Lemma 1's sum, without its rounding and its 3, is at most m * H + 0.53 * m for m items of
entropy H. This is arithmetic, so the contract runs the specification and no sort.
"""

from collections import Counter

from lesort._errors import require
from lesort.lemmas._bench import Numbers, labels, untraced
from lesort_spec import learning
from lesort_spec.learning import lemma_2


def cost_of_learning(keys: Numbers, order: int) -> None:
    """Up to 5 or 6 keys.

    pre: 0 <= order <= 1 and len(keys) <= 6 - order
    post: untraced(lemma_2, labels(keys), order)
    """
    untraced(_in_integers, labels(keys))


def _in_integers(keys: list[int]) -> None:
    if counts := list(Counter(keys).values()):
        require(learning.cost_has_closed_form, keys)
        require(learning.product_is_small, counts)
        require(learning.lemma_2_in_integers, counts, *learning.cost_power(keys))
