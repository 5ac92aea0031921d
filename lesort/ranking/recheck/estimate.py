"""The order that best explains answers that contradict each other, and how sure it is."""

from math import sqrt
from random import Random

from lesort.ranking.evidence import Fact, Task
from lesort.ranking.recheck.scores import Scores

_DRAWS, _OUTLIERS = 200, 9  # A range leaves out so many draws at either end.
_SETTLED = 5  # In places, squared. With it, ranges hold nine in ten for sharp simulated judges too.


class Estimate:
    """Positions of one `tier` tie. The `order` goes `against` so many answers."""

    def __init__(self, task: Task, scores: Scores, answers: list[Fact]) -> None:
        self._scores, self._twins, self._top = scores, task.twins, task.top
        order = scores.in_order([*task.members, *range(task.size, task.size + task.absent)])
        means = [belief.mean for belief in scores.beliefs]
        against = sum(sign * (means[a] - means[b]) < 0 for a, b, sign in answers)
        if scores.upsets < min(against, scores.rechecks / 4, task.size / 4) and not task.ranked:
            order.sort(key=scores.found.__getitem__)  # A sharp judge, and a sort that did better.
        ties = _ties(order, answers)
        tier = {item: number for number, tied in enumerate(ties) for item in tied}
        self.tier = [tier[twin] for twin in task.twins].__getitem__
        self.against = sum((tier[a] > tier[b]) - (tier[a] < tier[b]) != s for a, b, s in answers)
        self.order = [position for item in order for position in task.members.get(item, ())]

    def result(self) -> list[int]:
        return self.order[: self._top]

    def ranges(self) -> list[tuple[int, int]]:
        """Where each item falls in most of the orders drawn from the beliefs."""
        random, beliefs, each = Random(0), self._scores.beliefs, range(len(self.order))
        wider = 1 / self._scores.habits.attention  # Slips give a score long tails.
        items = [self._twins[position] for position in self.order]
        normals = [(beliefs[at].mean, sqrt(wider / beliefs[at].precision), at) for at in items]
        noise = [random.gauss(0, 1) for _ in range(_DRAWS**2 + len(items))]  # The draws share it.
        draws = []
        for start in range(0, _DRAWS**2, _DRAWS):
            drawn = [mean + spread * noise[start + item] for mean, spread, item in normals]
            draws.append(sorted(each, key=sorted(each, key=drawn.__getitem__).__getitem__))
        ranges = []
        for place, likely in enumerate(map(sorted, zip(*draws, strict=True))):
            down = self._reach(place, -1, place - likely[_OUTLIERS])
            up = self._reach(place, 1, likely[-1 - _OUTLIERS] - place)
            ranges.append((place - down, place + up))
        return ranges[: self._top]

    def _reach(self, place: int, step: int, drawn: int) -> int:
        """The draws are independent, so they swap even neighbours that a sharp judge ordered."""
        if drawn <= 0:
            return 0
        a, b = self._twins[self.order[place]], self._twins[self.order[place + step]]
        signs, habits = self._scores.signs, self._scores.habits
        meetings = ((a, b) in signs) + ((b, a) in signs)
        sharpness = 1 / (1 + habits.blur * self._scores.beliefs[a].precision)
        settled = _SETTLED * meetings * sharpness * (1 - habits.echo)
        return round(sqrt(max(drawn**2 - settled, 0)))


def _ties(order: list[int], answers: list[Fact]) -> list[list[int]]:
    """The order, cut into the stretches of tied items that go against the fewest answers."""
    places, tied = {item: at for at, item in enumerate(order)}, not all(s for *_, s in answers)
    votes: list[list[tuple[int, int]]] = [[] for _ in order]  # On tying with an earlier place.
    for a, b, sign in answers:
        early, late = sorted((places[a], places[b]))
        votes[late].append((early, 1 if sign == 0 else -((sign < 0) == (places[a] == early))))
    # A tree over the starts of the last stretch: each span's votes, and its best start.
    leaves, best, starts = 1 << len(order).bit_length(), [0], []
    gains, tops = [0] * 2 * leaves, [(-len(answers) - 1, 0)] * 2 * leaves
    for end, cast in enumerate(votes):
        for start, vote in [(end, 0), *cast] if tied else ():
            gains[node := leaves + start] += vote
            tops[node] = best[start] + gains[node], start
            while node := node // 2:
                (most, first), later = tops[2 * node], gains[2 * node + 1]
                gains[node] = gains[2 * node] + later
                tops[node] = max((most + later, first), tops[2 * node + 1])
        most, start = tops[1] if any(vote > 0 for _, vote in cast) else (best[end], end)
        best.append(most)
        starts.append(start)
    ties, end = [], len(order)
    while end:
        ties.append(order[starts[end - 1] : end])
        end = starts[end - 1]
    return ties[::-1]
