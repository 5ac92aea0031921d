"""Entropy, of which every budget is made: a longer context never raises it."""

from lesort.lemmas._bench import Numbers, labels, untraced
from lesort_spec.entropy import longer_context_never_hurts


def longer_context(keys: Numbers) -> list[int]:
    """Up to 6 keys.

    pre: len(keys) <= 6
    post: all(untraced(longer_context_never_hurts, __return__, order) for order in range(5))
    """
    return labels(keys)
