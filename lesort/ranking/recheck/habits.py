"""How a judge errs, and how that is learnt from its answers.

The judge sees the gap between two items' scores, moved by its `lean` toward one side and blurred
by noise. It reports a tie if what it sees is within its `margin`. Sometimes it `slips` and answers
without looking. Shown a pair the other way round, it may `echo` its first opinion.
"""

from math import erf, exp, sqrt
from typing import Final, final

_ROOT_TWO: Final = 1.4142135623730951
_ROOT_TWO_PI: Final = 2.5066282746310002


@final
class Verdict:
    """One of the three answers: how often it is a slip, and its totals since the last lesson."""

    def __init__(self, sign: int) -> None:
        self.sign, self.slips, self.slipped = sign, 0.02, 0.0
        self.pressure = 0.0  # How hard it presses on the margin: ties outward, the others inward.


@final
class Habits:
    def __init__(self) -> None:
        self.blur = 0.5  # A variance, where that of the scores is 1.
        self.lean, self.margin, self.echo, self.attention = 0.0, 0.0, 0.3, 0.94
        self.verdicts = Verdict(-1), Verdict(0), Verdict(1)
        # Totals since the last lesson. If the blur is right, the surprise matches the curvature.
        self._answers = self._repeats = self._echoes = 0.0
        self._slope = self._surprise = self._curvature = 0.0

    def weigh(self, said: Verdict, gap: float, doubt: float, again: int) -> tuple[float, float]:
        """The slope of an answer's log likelihood in the gap, and how sharply that curves down.

        `doubt` is the gap's variance. A pair's second answer is `again` 1 if it agrees, else -1.
        """
        spread, sign = sqrt(self.blur + doubt), said.sign
        low = ((self.margin if sign > 0 else -self.margin) - gap - self.lean) / spread
        high = ((-self.margin if sign < 0 else self.margin) - gap - self.lean) / spread
        below = erf(low / _ROOT_TWO) if sign >= 0 else -1.0
        seen = self.attention * ((erf(high / _ROOT_TWO) if sign <= 0 else 1.0) - below) / 2
        echoed = self.echo / (1 - self.echo) if again > 0 else 0.0
        chance = seen + said.slips + echoed
        scale = self.attention / (chance * spread * _ROOT_TWO_PI)
        at_low = scale * exp(-low * low / 2) if sign >= 0 else 0.0
        at_high = scale * exp(-high * high / 2) if sign <= 0 else 0.0
        slope = at_low - at_high
        curvature = slope * slope + (high * at_high - low * at_low) / spread
        self._answers += 1
        self._slope += slope
        self._surprise += slope * slope
        self._curvature += curvature
        said.slipped += said.slips / chance
        said.pressure += at_low + at_high
        self._repeats += 1.0 if again else 0.0
        self._echoes += echoed / chance
        return slope, curvature

    def learn(self, items: int, most_lean: float) -> None:
        """Take one step toward the habits that best explain the answers weighed since the last."""
        before, tie, after = self.verdicts
        # The constants added to the totals keep a few answers from moving a habit far.
        excess = (self._surprise + 1) / (max(self._curvature, 0.0) + 1)
        self.blur = within(self.blur * within(excess**3, 0.6, 1.5), (0.2 / items) ** 2, 9.0)
        stiffness = max(self._surprise, self._curvature) + 6
        step = (self._slope - 6 * self.lean) / stiffness / 2
        self.lean = within(self.lean + step, -most_lean, most_lean)
        if tie.pressure:
            push = (tie.pressure + 1) / (before.pressure + after.pressure + 1)
            self.margin = min(self.margin * within(sqrt(push), 0.6, 1.5), 3.0) or 0.2
        for each in before, tie, after:
            each.slips = min((each.slipped + 0.5) / (self._answers - self._echoes + 20), 0.3)
            each.slipped = each.pressure = 0.0
        self.attention = 1 - before.slips - tie.slips - after.slips
        self.echo = (self._echoes + 0.6) / (self._repeats + 2)
        self._answers = self._repeats = self._echoes = 0.0
        self._slope = self._surprise = self._curvature = 0.0

    def information(self, gap: float, doubt: float) -> float:
        """How much an answer would tell of the gap: most where the judge would hesitate."""
        variance = self.blur + doubt
        clarity = (abs(gap + self.lean) - self.margin) / sqrt(variance)
        chance = 0.5 + self.attention * erf(clarity / _ROOT_TWO) / 2
        return exp(-clarity * clarity) / (chance * (1 - chance) * variance)


def within(value: float, least: float, most: float) -> float:
    return min(max(value, least), most)
