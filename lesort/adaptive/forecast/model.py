"""What tends to come next: a tree of contexts, which grows where a longer one would help.

Nothing here compares items, and nothing here can make a result wrong: a context's tree only
proposes which comparisons to ask.
"""

from typing import Final, final

from lesort._native import append, i64, vec
from lesort.adaptive.alphabet import Alphabet, Element
from lesort.adaptive.forecast.contexts import NONE, ROOT, Contexts, Followers
from lesort.adaptive.forecast.leaves import LeafChooser
from lesort.adaptive.forecast.trials import Trials
from lesort.adaptive.tuning import Tuning

# A longer context stops learning new followers, which bounds the cost of an insertion.
_MOST_FOLLOWERS: Final = 2048
_TRIAL_PERIOD: Final = 7  # Odd, so that it does not keep step with common cycles.
_MISSES: Final = 0.8  # A longer context waits until the shorter is expected to miss this often.
_VISITS_A_LEAF: Final = 0.8  # A rebuild waits in proportion to its work, so it is O(1) an item.


@final
class Model:
    def __init__(self, alphabet: Alphabet, labels: vec[i64], order: i64, tuning: Tuning) -> None:
        self.followers: Final = Followers()
        self.contexts: Final = Contexts(self.followers)
        self.chooser: Final = LeafChooser(alphabet, self.followers, self.contexts, tuning)
        self._alphabet, self._labels, self._order, self._tuning = alphabet, labels, order, tuning
        self._roots = vec[i64]()  # The empty context's followers, by label.
        self._trials: Final = vec[Trials]([Trials(tuning.patience) for _ in range(order)])
        self._trial: Trials | None = None  # Waits to hear whether the next label is `_guess`.
        self._guess: i64 = NONE

    def follower(self, context: i64, element: Element) -> i64:
        """The follower for `element`. A new one counts as a visit to the suffix as well."""
        if context == ROOT:
            return self._root_follower(element)
        rank = self.contexts.rank(context, element)
        follower = self.contexts.find(context, element, rank)
        if follower != NONE:
            return follower
        shorter = self.follower(self.contexts.suffix[context], element)
        if len(self.contexts.members[context]) >= _MOST_FOLLOWERS:
            return shorter
        self._count(shorter)
        return self.contexts.insert(context, element, shorter, rank)

    def learn(self, context: i64, element: Element, follower: i64, position: i64) -> i64:
        """Learn an item, whose follower may be NONE if unknown. Return the context of the next."""
        trial, self._trial = self._trial, None
        if context == ROOT and position == element.first:  # It needs no follower yet.
            self.contexts.due[ROOT] -= 0.25
            if trial is not None:
                trial.observe(False, 0.0)
            return ROOT
        follower = self.follower(context, element) if follower == NONE else follower
        self._count(follower)
        if trial is not None:
            trial.observe(element.label == self._guess, self.followers.chance(follower))
        longer = self.followers.longer[follower]
        return longer if longer != NONE else self._grow(follower, position)

    def doubt(self) -> None:
        """The input may have changed, so let the old trials count no more."""
        for order in range(self._order):
            if not self._trials[order].is_young():
                self._trials[order] = Trials(self._tuning.patience)

    def correct(self, position: i64) -> None:
        """Learn an item that was first taken for another class."""
        self._count(self._follower_at(self.context_before(position), position))

    def context_before(self, position: i64) -> i64:
        """The longest context known for the items before `position`, found afresh."""
        context: i64 = ROOT
        for earlier in range(max(position - self._order, 0), position):
            follower = self._follower_at(context, earlier)
            context = self.followers.longer[follower]
            if context == NONE:
                context = self._context_below(self._frontier(follower))
        return context

    def rebuild(self, context: i64) -> None:
        """Cache a tree for the counts as they are now, and put off the next rebuild."""
        contexts, visits = self.contexts, self.contexts.visits[context]
        if context == ROOT:
            self._forecast_root()
            leaves: i64 = len(self._alphabet.elements)
        else:
            if contexts.is_stale(contexts.suffix[context]):
                self.rebuild(contexts.suffix[context])
            contexts.forecast(context)
            leaves = len(contexts.members[context])
        contexts.tree[context] = self.chooser.build(context)
        wait = max(visits * self._tuning.growth, float(leaves) * _VISITS_A_LEAF)
        contexts.due[context] = visits + wait + 0.3

    def _grow(self, follower: i64, position: i64) -> i64:
        """The context after a follower that has no longer one, which is made if that is due."""
        followers, frontier = self.followers, self._frontier(follower)
        context, seen = self._context_below(frontier), followers.seen[frontier]
        if self.contexts.order[context] == self._order:
            followers.longer[follower] = context  # None is longer, so this shortcut stays right.
            return context
        if seen > 0.0:
            if followers.last[frontier] >= position:
                return context  # It was noted on being made, just now.
            trials = self._trials[self.contexts.order[context]]
            misses = seen * (1.0 - self.contexts.certainty[context])
            if seen >= trials.needed and misses >= _MISSES * self._tuning.patience:
                return self._extend(frontier, context, trials)
            if position % _TRIAL_PERIOD == 0 or trials.is_young():
                self._trial, self._guess = trials, self._labels[followers.last[frontier] + 1]
        self._note(frontier, position)
        return context

    def _extend(self, frontier: i64, suffix: i64, trials: Trials) -> i64:
        """Make the longer context, and teach it what followed the last occurrence."""
        longer = self.contexts.add(suffix, trials.caution(), trials.discount())
        self.followers.longer[frontier], position = longer, self.followers.last[frontier] + 1
        follower = self._follower_at(longer, position)
        self._count(follower)
        self._note(follower, position)
        return longer

    def _frontier(self, follower: i64) -> i64:
        """Of a follower with no longer context and its suffixes, the shortest that has none."""
        shorter = self.followers.suffix[follower]
        while shorter != NONE and self.followers.longer[shorter] == NONE:
            follower, shorter = shorter, self.followers.suffix[shorter]
        return follower

    def _context_below(self, frontier: i64) -> i64:
        shorter = self.followers.suffix[frontier]
        return ROOT if shorter == NONE else self.followers.longer[shorter]

    def _follower_at(self, context: i64, position: i64) -> i64:
        return self.follower(context, self._alphabet.elements[self._labels[position]])

    def _count(self, follower: i64) -> None:
        self.followers.count[follower] += 1.0
        self.contexts.visits[self.followers.context[follower]] += 1.0

    def _note(self, follower: i64, position: i64) -> None:
        self.followers.last[follower] = position
        self.followers.seen[follower] += 1.0

    def _root_follower(self, element: Element) -> i64:
        while len(self._roots) <= element.label:
            self._roots = append(self._roots, NONE)
        follower = self._roots[element.label]
        if follower == NONE:
            rank = self.contexts.rank(ROOT, element)
            follower = self._roots[element.label] = self.contexts.insert(ROOT, element, NONE, rank)
            if element.count > 1:
                self._count(follower)
            self._note(follower, element.first)
        return follower

    def _forecast_root(self) -> None:
        """Good and Turing's estimate: the gaps together weigh as much as the classes seen once."""
        elements, followers, roots = self._alphabet.ascending(), self.followers, self._roots
        once = 0.5 + sum(element.count == 1 for element in elements)
        total = gap = once / (len(elements) + 1)
        self.chooser.defer_from = 2 + int(gap * self._tuning.defer_odds)
        members = vec[i64]()
        for element in elements:
            follower = roots[element.label] if element.label < len(roots) else NONE
            if follower == NONE:
                total += 1.0
            else:
                followers.low[follower] = total
                followers.high[follower] = total + max(followers.count[follower] - gap, 0.3)
                total, members = followers.high[follower] + gap, append(members, follower)
        for follower in members:
            followers.low[follower] /= total
            followers.high[follower] /= total
        self.contexts.members[ROOT] = members
