"""A normal distribution for each item's score, by expectation propagation. Lower comes first.

A belief is a prior plus one pull from each answer. To revise an answer is to take its pulls out,
weigh it against what remains, and put new ones in. The prior is the item's guessed score, as far as
the guess is to be trusted.
"""

from collections.abc import Iterable
from math import sqrt
from typing import Final, final

from lesort.ranking.evidence import Fact, Task
from lesort.ranking.recheck.guess import found_places, guessed_scores, quantiles
from lesort.ranking.recheck.habits import Habits, Verdict, within

_SWEEPS: Final = 70  # By then the habits have settled.
_TAILS: Final = 3.0  # Student's degrees of freedom: even a good guess has a few items far out.
_PINNED: Final = 1e15  # The precision of a ranked item's score, which no answer can move.


@final
class Belief:
    def __init__(self, precision: float, moment: float = 0.0) -> None:
        self.precision = precision  # One over the variance.
        self.moment = moment  # The mean times the precision.

    @property
    def mean(self) -> float:
        return self.moment / self.precision

    def take(self, precision: float, moment: float) -> None:
        self.precision, self.moment = self.precision + precision, self.moment + moment


@final
class _Answer:
    def __init__(self, a: Belief, b: Belief, said: Verdict, again: int) -> None:
        self.a, self.b, self.said, self.again = a, b, said, again
        # Its pulls. There can be very many answers, so these are no objects of their own.
        self.precision_a = self.moment_a = self.precision_b = self.moment_b = 0.0

    def revise(self, habits: Habits) -> None:
        a, b = self.a, self.b
        a.take(-self.precision_a, -self.moment_a)
        b.take(-self.precision_b, -self.moment_b)
        doubt_a, doubt_b = 1 / a.precision, 1 / b.precision
        mean_a, mean_b = a.moment * doubt_a, b.moment * doubt_b
        slope, curve = habits.weigh(self.said, mean_a - mean_b, doubt_a + doubt_b, self.again)
        curve = max(curve, 0.0)  # A likely slip would otherwise leave a negative precision.
        gain_a, gain_b = 1 / (1 - doubt_a * curve), 1 / (1 - doubt_b * curve)
        self.precision_a, self.moment_a = gain_a * curve, gain_a * (curve * mean_a + slope)
        self.precision_b, self.moment_b = gain_b * curve, gain_b * (curve * mean_b - slope)
        a.take(self.precision_a, self.moment_a)
        b.take(self.precision_b, self.moment_b)


@final
class Scores:
    """The same answers give the same scores, in whatever order they came."""

    def __init__(self, task: Task, answers: list[Fact], of_the_sort: list[Fact]) -> None:
        self.habits, z = Habits(), guessed_scores(task, of_the_sort)
        self.found, self.rechecks = found_places(task, of_the_sort), -len(of_the_sort)
        self.upsets = self._tilt = 0  # Answers against the order that was found; their signs' sum.
        self.beliefs = [Belief(_PINNED, score * _PINNED) for score in quantiles(task.ranked)]
        self.beliefs += [Belief(1.0) for _ in range(task.ranked, task.size + task.absent)]
        self._priors = [(self.beliefs[item], Belief(1.0), z[item]) for item in z]
        met = [(z[a] - z[b]) * s for a, b, s in of_the_sort if a in z and b in z]
        agreement = sum((each > 0) - (each < 0) for each in met) / (len(met) - met.count(0) + 1)
        self._trust = 0.99 * sqrt(max(agreement, 0.0))  # The guesses' correlation with the scores.
        self.signs: dict[tuple[int, int], int] = {}
        self._answers: list[_Answer] = []
        self._revise_priors()
        for a, b, sign in sorted(answers):
            self.add(a, b, sign)
        for _ in range(_SWEEPS):
            self.sweep()

    def add(self, a: int, b: int, sign: int) -> None:
        again = 0 if (b, a) not in self.signs else 1 if self.signs[b, a] == -sign else -1
        self.signs[a, b], said = sign, self.habits.verdicts[sign + 1]
        upset, self.rechecks = int(sign * (self.found[a] - self.found[b]) < 0), self.rechecks + 1
        self.upsets, self._tilt = self.upsets + upset, self._tilt + sign * upset
        if a != b:
            self._answers.append(_Answer(self.beliefs[a], self.beliefs[b], said, again))
            self._answers[-1].revise(self.habits)

    def sweep(self) -> None:
        for answer in self._answers:
            answer.revise(self.habits)
        # A good guess looks like a lean too. Only upsets that favour one side tell them apart.
        tilt = max(abs(self._tilt) - sqrt(self.upsets), 0.0) / max(self.rechecks, 1)
        self.habits.learn(len(self.beliefs), 16 * tilt)
        self._trust = self._revise_priors()

    def in_order(self, items: Iterable[int]) -> list[int]:
        return sorted(items, key=lambda item: self.beliefs[item].mean)

    def _revise_priors(self) -> float:
        """The further an item is from its guess, the less that holds it. Returns a new trust."""
        room, along, guessed, spread = 1 - self._trust**2, 0.0, 0.0, 0.0
        for belief, prior, guess in self._priors:
            mean, doubt = belief.mean, 1 / belief.precision
            miss = (mean - self._trust * guess) ** 2 + doubt if self._answers else room
            weight = (_TAILS + 1) / (_TAILS + miss / room)
            precision = max(weight / room, 1.0)
            moment = precision * self._trust * guess
            belief.take(precision - prior.precision, moment - prior.moment)
            prior.precision, prior.moment = precision, moment
            along, guessed = along + weight * guess * mean, guessed + weight * guess * guess
            spread += weight * (mean * mean + doubt)
        return within(along / sqrt(guessed * spread + 1e-9), -0.999, 0.999)
