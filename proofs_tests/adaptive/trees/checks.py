"""Trees: the alphabet stays ordered and shallow, and a cached tree is a search tree."""

from bisect import bisect_left
from functools import partial

from lesort._errors import require
from lesort.adaptive import alphabet as alphabets
from lesort.adaptive.alphabet import Alphabet, Element
from lesort.adaptive.contracts import fork_edges, height
from lesort.adaptive.forecast.contexts import NONE, ROOT, Followers, fork_of
from lesort.adaptive.forecast.leaves import LeafChooser
from lesort.adaptive.forecast.trees import TreeBuilder
from lesort.verify.strategies import sequences, weight_lists
from lesort_spec.adaptive.trees import alphabet_is_shallow, edges_increase
from proofs_tests.adaptive.budget import checks as budget
from proofs_tests.tools.gate import Fault, Sampled, Symbolic, integers


def require_agreement(alphabet, model):
    """`model` lists the classes' first positions, least class first."""
    elements = alphabet.ascending()
    require(edges_increase, [element.place + above for element in elements for above in (0, 1)])
    require(alphabet_is_shallow, height(alphabet.root), len(model))
    assert [element.first for element in elements] == model
    assert [element.label for element in alphabet.elements] == list(range(len(model)))
    for rank, element in enumerate(elements):
        assert (
            alphabet.select(rank)
            is element
            is element.next.previous
            is alphabet.elements[element.label]
        )
        assert alphabet.rank(element.place) == rank == alphabet.rank(element.place + 1) - 1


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


def build_trees(*trees):
    """One builder for them all, since it reuses its edges."""
    followers = Followers()
    builder = TreeBuilder(followers)
    for weights in trees:
        builder.begin(weights[0] / sum(weights), len(weights) - 1)
        for index, weight in enumerate(weights[1:]):
            element = Element(index, index)
            element.place = index
            builder.add(fork_of(followers.add(element, ROOT, NONE, 0.0), 0), weight / sum(weights))
        edges = fork_edges(followers, builder.build())
        require(edges_increase, edges)
        assert len(edges) == len(weights) - 1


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
    Sampled(
        "cached-trees-sampled",
        "two trees of up to 1,000 leaves",
        build_trees,
        arguments=(weight_lists(1000), weight_lists(1000)),
        covers=(edges_increase,),
        examples=30,
    ),
    FIVE_CLASSES,
    CLASSES,
]

_fault = partial(Fault, method="adaptive", items="abracadabra, a cadaver" * 20, order=1)
_stale = partial(
    _fault,
    "Stale trees",
    by=(FIVE_CLASSES, CLASSES),
    items=[*[0, 1] * 100, *(x for new in range(40) for x in (0, 1, 0, 1, new))],
)
_FORKS = "{}), followers.chance(follower))\n                builder.add(fork_of(follower, {}"
FAULTS = [
    _stale(
        "no-scapegoat",
        alphabets._insert,
        "3 * (heavier + 1) > 2 * (node.nodes + 1)",
        "False",
        breaks=alphabet_is_shallow,
    ),
    _stale(
        "places-kept-through-a-rebuild",
        alphabets._balance,
        "element.place, element.nodes = (low + high) >> 1,",
        "element.place, element.nodes = element.place or (low + high) >> 1,",
        breaks=edges_increase,
    ),
    _fault(
        "Stale trees",
        "forks-the-wrong-way-round",
        LeafChooser.build,
        _FORKS.format(0, 1),
        _FORKS.format(1, 0),
        by=(budget.FIVE_INTEGERS["small"], budget.SOURCES),
        breaks=edges_increase,
    ),
]
