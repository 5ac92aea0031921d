"""The black box: each item leads straight to the structure of the next item's context.

Only an item that is new to its context costs a search of the dictionary B1, which gives its rank.
The dictionary B2 then finds the structure by the gamma code of the ranks, and compares no items.
"""

from lesort._errors import require
from lesort.lemmas._bench import Numbers, ranks, untraced, watched_sort
from lesort_spec import black_box as spec
from lesort_spec.black_box import finds_context
from lesort_spec.entropy import distinct_tuples

Step = tuple[int, Numbers, int]  # An item, the context after it, and the searches of B1 for it.


def steps(keys: Numbers, order: int) -> list[Step]:
    """Up to 4 keys.

    pre: 1 <= order <= 2 and len(keys) <= 4
    post: all(untraced(finds_context, ranks(keys), order, *step) for step in __return__)
    """
    return untraced(_steps, ranks(keys), order)


def _steps(keys: list[int], order: int) -> list[Step]:
    """On the way, it checks what the two dictionaries hold, and what B1 has cost."""
    sort, found, before = watched_sort(keys, order), [], 0
    pairs = [(keys[position], rank) for position, rank in sort.box.elements.pairs()]
    require(spec.holds_each_element_once, pairs, keys)
    codes = [code for code, _ in sort.box.contexts.pairs()]
    require(spec.holds_each_context_once, codes, sort.labels, order)
    require(spec.queried_only_when_new, len(sort.lookups), distinct_tuples(keys, order), order)
    for cost, size in sort.lookups:
        require(spec.within_lookup_cost, cost, size)
    for item, (context, lookups) in zip(range(len(keys)), sort.items, strict=True):
        if item >= order:
            if context is None or context is not sort.box.context(context.ranks):
                raise LookupError("a context has no structure, or two")
            last = sort.labels[item - order : item]
            require(spec.points_to_next_context, last, sort.labels[item], context.ranks)
            found.append((item, context.ranks, lookups - before))
        before = lookups
    return found
