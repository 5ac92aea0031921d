"""If a ranking's last check passes, its result is right and the docket's count is within budget."""

from lesort.referee import ranking
from lesort.referee.ranking import Docket
from lesort_spec.ranking import top_budget, uses_tournament
from proofs_tests.paper.logarithms.proof import ceil_log
from proofs_tests.paper.stable_order.proof import scratch
from proofs_tests.referee.answers import Keys
from proofs_tests.referee.certificate.proof import Row, certified, is_certified, is_made
from proofs_tests.referee.formulas import order_budget
from proofs_tests.referee.result import are_within, is_whole, only_new_lists
from proofs_tests.tools.kernel import contract, definition, exists, implies, layout, new

layout(
    Docket, questions=list[tuple[int, int]], unclosed=int, width=int, mutable=("unclosed", "width")
)


def opened() -> Docket:
    return Docket()


@contract(opened)
class starts_empty:
    faults = ((Docket.__init__, "width = 1", "width = 2"),)

    def changes(v):
        yield new(Docket), "unclosed", "width"
        yield from only_new_lists(v)

    def ensures(v):
        yield len(v.result.questions) == v.result.unclosed == 0 and v.result.width == 1


@contract(Docket.seek)
class seek:
    faults = (("+ 1", "+ 2"),)

    def changes(v):
        yield v.self, "width"

    def ensures(v):
        yield v.self.width == max(v.old.self.width, v.self.unclosed + 1)


@contract(Docket.put)
class put:
    faults = (("self.questions.append(", "pair[0] > 1_000_000_000 or self.questions.append("),)

    def changes(v):
        yield from ((v.self, "unclosed"), (v.self.questions, "items", "length"))

    def ensures(v):
        questions, old = v.self.questions, v.old.self.questions
        yield v.result == len(old) == len(questions) - 1 and questions[v.result] is v.pair
        yield all(questions[number] is old[number] for number in range(len(old)))
        yield v.self.unclosed == v.old.self.unclosed + 1


@contract(Docket.close)
class close:
    faults = (("-= 1", "-= number < 1_000_000_000"),)

    def requires(v):
        yield 0 <= v.number < len(v.self.questions)

    def changes(v):
        yield v.self, "unclosed"

    def ensures(v):
        yield v.result is v.self.questions[v.number]
        yield v.self.unclosed == v.old.self.unclosed - 1


@definition("end")
def members(ranks: Row, items: Row, rank: int, end: int) -> int:
    return members(ranks, items, rank, end - 1) + (ranks[items[end - 1]] == rank) if end > 0 else 0


def are_sizes(counts, result, items, end):
    return len(counts) == result.distinct and all(
        counts[rank] == members(result.ranks, items, rank, end) for rank in range(len(counts))
    )


@contract(ranking.class_sizes)
class class_sizes:
    uses = (members,)
    changes = only_new_lists
    faults = (("counts[rank] + 1", "counts[rank] % 1_000_000_000 + 1"),)

    def requires(v):
        yield is_whole(v, v.result) and are_within(v.items, len(v.result.ranks))

    def changes_1(v):
        yield v.counts, "items"

    def invariant_1(v):
        yield are_sizes(v.counts, v.old.result, v.old.items, v.turn_1)

    def ensures(v):
        yield are_sizes(v.result, v.old.result, v.old.items, len(v.items))


def is_tournament(v):
    return uses_tournament(v.answers.size, v.top)


@contract(ranking.check_ranking)
class check_ranking:
    uses = (certified, class_sizes, order_budget, ceil_log)
    changes = scratch
    faults = (
        ("len(docket.questions), docket", "0, docket"),
        ("asked, counts, ranked, width", "asked, counts, ranked, width + 1"),
        ("claim, top, False", "claim, top, True"),
    )

    def requires(v):
        yield v.answers.size >= 0 and are_within(v.earning, v.answers.size)
        yield from is_made(v, v.claim)

    def raises(v):
        yield True

    def ensures(v):
        result, earning = v.result, v.old.earning
        asked, width = len(v.old.docket.questions), v.docket.width
        wanted = v.top if is_tournament(v) else v.answers.size
        yield from is_certified(v, v.old.answers, result, wanted, False)
        yield implies(is_tournament(v), asked <= top_budget(len(earning), v.ranked, v.top, width))
        yield is_tournament(v) or any(
            are_sizes(counts, result, earning, len(earning))
            and asked <= order_budget(counts, v.ranked, width)
            for counts in Keys
        )


@contract(ranking.check_rechecks)
class check_rechecks:
    faults = (("len(docket.questions)", "len(docket.questions) % 1_000_000_000"),)

    def raises(v):
        yield len(v.docket.questions) > v.allowed

    def ensures(v):
        yield len(v.docket.questions) <= v.allowed


def are_found(places, order, end):
    """Each place is right, and the first `end` of the order have one."""
    placed = all(0 <= order[k] < len(places) and places[order[k]] >= 0 for k in range(end))
    return placed and all(
        places[position] < 0
        or (places[position] < len(order) and order[places[position]] == position)
        for position in range(len(places))
    )


@contract(ranking.check_estimate)
class check_estimate:
    changes = only_new_lists
    faults = (
        ("places[position])", "places[position % 1_000_000_000])"),
        ("len(order), size)", "min(len(order), size), size)"),
    )

    def requires(v):
        yield v.size >= 0 and exists(v, v.order)

    def raises(v):
        order = v.old.order
        lacking = any(all(each != position for each in order) for position in range(v.size))
        yield len(order) != v.size or not are_within(order, v.size) or lacking

    def changes_1(v):
        yield v.places, "items"

    def invariant_1(v):
        yield len(v.places) == v.size == len(v.order) and are_found(v.places, v.order, v.turn_1)

    def invariant_2(v):
        yield len(v.places) == v.size and are_found(v.places, v.order, v.size)
        yield all(v.places[position] >= 0 for position in range(v.turn_2))

    def ensures(v):
        order, places = v.old.order, v.result
        yield len(order) == len(places) == v.size and are_within(places, v.size)
        yield all(order[places[position]] == position for position in range(v.size))
