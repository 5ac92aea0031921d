"""Every lemma of the adaptive method, checked as it sorts, for check="all"."""

from lesort._errors import require, require_budget
from lesort.adaptive.alphabet import Alphabet, Element
from lesort.adaptive.credit.account import Account
from lesort.adaptive.fallback.mixture import precision
from lesort.adaptive.forecast.contexts import NONE, Followers, above, follower_of
from lesort.referee.comparer import Comparer
from lesort_spec.adaptive import budget, chains, code_length, drafts, hand_over, mixing, runs, trees

_ANALYSED_ITEMS = 64  # The analysis of runs is decided by huge powers.


class AllContracts:
    """An Observer. Claims about the items' values wait until the sort has found those."""

    def __init__(self, comparer: Comparer, order: int) -> None:
        self._comparer, self._order = comparer, order
        self._credits: list[tuple[int, int, int]] = []
        self._chains: list[tuple[int, list[int], bool, bool]] = []
        self._surveyed = 0
        self._hand_over: tuple[int, int] | None = None  # Items settled, and comparisons asked.
        self._mixed: list[tuple[int, list[int]]] = []

    def credited(self, account: Account) -> None:
        asked, size = self._comparer.asked + account.held, self._comparer.size
        credit = account.bits, account.run_bits, account.placed
        require_budget(hand_over.within_allowance, asked, *credit, size)
        self._credits.append(credit)

    def split(self, account: Account, comparisons: int) -> None:
        require_budget(drafts.within_tie_cost, comparisons, account.held - drafts.GALLOP_CREDIT)

    def settled(self, account: Account, alphabet: Alphabet) -> None:
        self.credited(account)
        settled = account.settled
        if settled >= 2 * self._surveyed or settled == account.size:
            self._surveyed = settled
            require(trees.edges_increase, [element.place for element in alphabet.ascending()])
            require(trees.alphabet_is_shallow, height(alphabet.root), len(alphabet.elements))

    def closed(self, first: int, chain: list[int], rising: bool, sound: bool) -> None:
        self._chains.append((first, chain, rising, sound))

    def mended(self, comparisons: int, length: int, strays: int, distinct: int) -> None:
        require_budget(chains.within_mending_cost, comparisons, length, strays, distinct)

    def searching(self, followers: Followers, tree: int) -> None:
        require(trees.edges_increase, fork_edges(followers, tree))

    def handed_over(self, account: Account) -> None:
        self.credited(account)
        self._hand_over = account.settled, self._comparer.asked

    def mixed(self, comparisons: int, multipliers: list[int]) -> None:
        self._mixed.append((comparisons, multipliers))

    def finished(self, values: list[int]) -> None:
        asked = self._comparer.asked
        for first, chain, rising, sound in self._chains:
            require(chains.certifies, values[first], [values[at] for at in chain], rising, sound)
        # Exact code lengths are slow, so only credits at halving lengths are held to them.
        longest = len(values)
        for bits, run_bits, placed in reversed(self._credits):
            if placed <= longest:
                require(code_length.below_every_code, bits, values[:placed], self._order)
                require(runs.within_run_credit, run_bits, values, placed)
                longest = placed // 2
        require(code_length.code_has_closed_bound, values, self._order)
        opening = values[:_ANALYSED_ITEMS]
        require(runs.runs_pay_their_way, opening, len(opening) // 2)
        if self._hand_over is not None:
            self._check_mixture(values, *self._hand_over)
        require_budget(budget.within_adaptive_budget, asked, values, self._order)
        require_budget(budget.within_runs_budget, asked, values, self._order)

    def _check_mixture(self, values: list[int], settled: int, asked: int) -> None:
        orders = [list(map(code_length.Forecaster(n).add, values)) for n in range(self._order + 1)]
        foreseen = list(zip(*orders, runs.run_forecasts(values), strict=True))[settled:]
        size, earned = len(values), [1] * (self._order + 2)
        scale = precision(size, len(earned))
        for (comparisons, multipliers), given in zip(self._mixed, foreseen, strict=True):
            require_budget(mixing.within_mixed_depth, comparisons, multipliers, given)
            all_earned, all_given = sum(earned), mixing.mixed(multipliers, given)[1]
            for index, (weight, total) in enumerate(given):
                share = multipliers[index] * total
                require(mixing.rounds_share_up, earned[index], all_earned, share, total, scale)
                require(mixing.rounding_is_slight, total, len(given), scale, size)
                require(mixing.keeps_share, earned[index], all_earned, share, all_given, size)
                earned[index] = multipliers[index] * weight
        spent = self._comparer.asked - asked
        require_budget(budget.within_mixture_cost, spent, values, settled, self._order)


def fork_edges(followers: Followers, fork: int) -> list[int]:
    if fork == NONE:
        return []
    left, right = (fork_edges(followers, followers.child(fork, p)) for p in (False, True))
    return [*left, followers.element[follower_of(fork)].place + above(fork), *right]


def height(element: Element | None) -> int:
    return 0 if element is None else 1 + max(height(element.left), height(element.right))
