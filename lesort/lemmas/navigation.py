"""Lemma 3: Mehlhorn's tree can be searched without being built.

From the running sums alone, a node can tell whether it is a leaf, which children it has, and the
key at which they part. A node is named by its path, read as a number, and its scale, 2**depth.
"""

from lesort.lemmas._bench import Numbers, running_sums, statistics_of, untraced
from lesort.paper import implicit_tree
from lesort.paper.implicit_tree import TreeNode
from lesort_spec.navigation import lemma_3


def child_queries(weights: Numbers, path: int, scale: int) -> tuple[int, bool, bool, int]:
    """Any 3 weights, to depth 2.

    pre: 1 <= len(weights) <= 3 and all(weight >= 1 for weight in weights)
    pre: 0 <= path < scale and scale in (1, 2, 4)
    post: lemma_3(running_sums(weights), path, scale, *__return__)
    """
    path, scale = untraced(int, path), untraced(int, scale)  # So the arithmetic stays linear.
    statistics = statistics_of(weights)
    answers = _answers(implicit_tree.node_at(statistics, path, scale))
    # The sort comes to a node from its parent, which must make no difference.
    node = implicit_tree.root(statistics)
    while node.scale < scale and node.leaf() is None:
        node = node.child(path * 2 * node.scale // scale % 2 == 1)
    if node.scale == scale and (node.path != path or _answers(node) != answers):
        raise LookupError("the way down from the root leads to another node")
    return answers


def _answers(node: TreeNode) -> tuple[int, bool, bool, int]:
    """The proof for all sizes is of this function."""
    leaf, pivot = node.leaf(), node.pivot()
    left, right = node.has_left(), node.has_right()
    return 0 if leaf is None else leaf, left, right, 0 if pivot is None else pivot
