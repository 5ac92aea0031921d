"""Trees: the alphabet stays ordered and shallow, and a fresh tree is the cheapest possible."""

from bisect import bisect_left
from functools import partial

from lesort._errors import require
from lesort.adaptive import alphabet as alphabets
from lesort.adaptive.alphabet import Alphabet, Kind
from lesort.adaptive.contracts import fork_edges, height, leaf_depths
from lesort.adaptive.planting import Planter
from lesort.adaptive.trees import EXACT_LEAVES, Fork, TreeBuilder
from lesort_spec.adaptive.trees import alphabet_is_shallow, edges_increase, is_optimal
from proofs_tests.gate import Exhaustive, Fault, Sampled, Symbolic, integers
from proofs_tests.inputs import sequences, weight_lists, within, words_up_to
from proofs_tests.lemmas.adaptive import theorem

_HEAVIEST = 2**29


def require_agreement(alphabet, model):
    """`model` lists the classes' first positions, least class first."""
    kinds = alphabet.ascending()
    require(edges_increase, [kind.place + above for kind in kinds for above in (0, 1)])
    require(alphabet_is_shallow, height(alphabet.root), len(model))
    assert [kind.first for kind in kinds] == model
    assert [kind.label for kind in alphabet.kinds] == list(range(len(model)))
    for rank, kind in enumerate(kinds):
        assert alphabet.select(rank) is kind is kind.next.previous is alphabet.kinds[kind.label]
        assert alphabet.rank(kind.place) == rank == alphabet.rank(kind.place + 1) - 1


def grow_alphabet(values):
    """Add a class for each item, forget the later half, and add that half again."""
    alphabet, model = Alphabet(), []
    for start in (0, len(values) // 2):
        alphabet.keep_oldest(start)
        model = [position for position in model if position < start]
        require_agreement(alphabet, model)
        for position in range(start, len(values)):
            rank = bisect_left(model, values[position], key=values.__getitem__)
            alphabet.add_after(alphabet.select(rank - 1) if rank else alphabet.bottom, position)
            model.insert(rank, position)
            if position < 16 or position % 16 == 0 or position == len(values) - 1:
                require_agreement(alphabet, model)


def build(builder, weights):
    """The leaves' depths. Chances are floats, so integer weights are written into the cells."""
    before = 0
    for index, weight in enumerate(weights):
        kind = Kind(index, index)
        kind.place = index
        builder.add(Fork(kind, 0) if index else None, 0.0)
        cell = builder._leaves[index]
        cell.weight, cell.before = weight, before
        builder._total = before = before + weight
    tree = builder.build()
    edges = fork_edges(tree)
    require(edges_increase, edges)
    assert len(edges) == len(weights) - 1
    return leaf_depths(tree)


def optimal_trees(*trees):
    """One builder for them all, since it reuses its cells."""
    builder = TreeBuilder()
    for weights in trees:
        depths = build(builder, weights)
        if len(weights) <= EXACT_LEAVES:
            require(is_optimal, weights, depths)


def symbolic_tree(leaves, deep=False):
    return Symbolic(
        f"optimal-{leaves}-leaves",
        f"{leaves} leaves, weights to 2^29",
        optimal_trees,
        arguments=(integers(leaves),),
        given=within(1, _HEAVIEST),
        covers=(is_optimal,),
        deep=deep,
    )


def _weights(most):
    return weight_lists(most).map(lambda weights: [1 + (w - 1) % _HEAVIEST for w in weights])


THREE_LEAVES, FOUR_LEAVES = symbolic_tree(3), symbolic_tree(4)
WEIGHTS = Sampled(
    "optimal-sampled",
    "two trees of up to 48 leaves; between them one of up to 1,000, for its order alone",
    optimal_trees,
    arguments=(_weights(EXACT_LEAVES), _weights(1000), _weights(EXACT_LEAVES)),
    covers=(is_optimal, edges_increase),
)
FIVE_CLASSES = Symbolic(
    "alphabet-5",
    "5 classes added in any order, against a list",
    grow_alphabet,
    arguments=(integers(5),),
    sealed=True,
    covers=(edges_increase, alphabet_is_shallow),
)
CLASSES = Sampled(
    "alphabet-sampled",
    "up to 400 classes in the order of four sources, against a list",
    grow_alphabet,
    arguments=(sequences(400),),
    covers=(edges_increase, alphabet_is_shallow),
)

OBLIGATIONS = [
    THREE_LEAVES,
    FOUR_LEAVES,
    symbolic_tree(5, deep=True),
    Exhaustive(
        "optimal-enumerated",
        "up to 7 leaves, weights to 4",
        optimal_trees,
        cases=partial(words_up_to, range(1, 5), 7),
        count=21_844,
        covers=(is_optimal,),
    ),
    WEIGHTS,
    FIVE_CLASSES,
    CLASSES,
]

_fault = partial(Fault, method="adaptive", items="abracadabra, a cadaver" * 20, order=1)
_fresh = partial(_fault, "Fresh trees", sampled=WEIGHTS, breaks=is_optimal)
_stale = partial(
    _fault,
    "Stale trees",
    symbolic=FIVE_CLASSES,
    sampled=CLASSES,
    items=[*[0, 1] * 100, *range(40)],
)
FAULTS = [
    _fresh(
        "lighter-leaf-at-the-root",
        TreeBuilder._link_three,
        "first.weight > last.weight",
        "first.weight < last.weight",
        symbolic=THREE_LEAVES,
    ),
    _fresh(
        "first-pair-always-combined",
        TreeBuilder._find_depths,
        "cell.weight > cell.next.next.weight",
        "False",
        symbolic=FOUR_LEAVES,
    ),
    _stale(
        "no-scapegoat",
        alphabets._insert,
        "3 * (heavier + 1) > 2 * (node.size + 1)",
        "False",
        breaks=alphabet_is_shallow,
    ),
    _stale(
        "places-kept-through-a-rebuild",
        alphabets._balance,
        "kind.place, kind.size = (low + high) >> 1,",
        "kind.place, kind.size = kind.place or (low + high) >> 1,",
        breaks=edges_increase,
    ),
    _fault(
        "Stale trees",
        "upper-fork-on-the-lower-edge",
        Planter._add_stretch,
        "Fork(follower.kind, 1)",
        "Fork(follower.kind, 0)",
        symbolic=theorem.FIVE_INTEGERS["small"],
        sampled=theorem.SOURCES,
        breaks=edges_increase,
    ),
]
