"""The last step of check="all": asking about the result again, which a fickle comparison fails."""

from itertools import pairwise

from lesort._errors import require
from lesort.keys.relay import Relay
from lesort.referee.answers import Answers, is_strict, source, target
from lesort_spec.stable_order import Answer, agrees_with_answers


def ask_afresh(relay: Relay, answers: Answers, ranks: list[int], reverse: bool) -> int:
    """Ask about neighbours, and about the ends of each class. Return the number of questions."""
    members: list[list[int]] = [[] for _ in set(ranks)]
    for position, rank in enumerate(ranks):
        members[rank].append(position)
    pairs = [(later, earlier) for earlier, later in pairwise(p for tied in members for p in tied)]
    pairs += [(lower[-1], upper[0]) for lower, upper in pairwise(members)]
    pairs += [(tied[0], tied[-1]) for tied in members if len(tied) > 1]
    for pair in pairs:
        a, b = pair[::-1] if reverse else pair
        answers.record_less(a, b, relay.less(a, b, True))
    require(agrees_with_answers, [-rank if reverse else rank for rank in ranks], heard(answers))
    return len(pairs)


def heard(answers: Answers) -> list[Answer]:
    """Each answer as (a, b, whether a is less than b)."""
    found = []
    for entry in map(answers.at, range(answers.filled)):
        low, high = source(entry, False), target(entry, False)
        found.append((low, high, True) if is_strict(entry) else (high, low, False))
    return found
