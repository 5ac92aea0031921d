"""Powers of two, `ceil_log`, and the only axioms: three facts that determine the logarithm."""

from math import log2

from lesort_spec import logarithms
from proofs_tests.tools.kernel import axiom, contract, definition, given, lemma, unfold


@axiom
def log_of_two():
    return log2(2) == 1


@axiom
def log_of_product(a: int, b: int):
    yield given(a > 0, b > 0)
    return log2(a * b) == log2(a) + log2(b)


@axiom
def log_rises(a: int, b: int):
    yield given(0 < a <= b)
    return log2(a) <= log2(b)


@lemma(fault=("factor >= 0", "factor >= -1"))
def scaling(a: int, b: int, factor: int):
    yield given(a <= b, factor >= 0)
    return a * factor <= b * factor


@definition(decreases="exponent")
def power(exponent: int) -> int:
    return 1 if exponent <= 0 else 2 * power(exponent - 1)


@lemma(power, decreases="b", fault=("a < b", "a <= b"))
def power_doubles(a: int, b: int):
    yield given(a >= 0, b >= 0)
    yield power_doubles(a, b - 1)
    return power(b) >= 1 and (not a < b or 2 * power(a) <= power(b))


def shortfall(numerator, denominator):
    return max(2 * numerator - denominator, 0)


@definition(decreases=shortfall)
def doublings(numerator: int, denominator: int) -> int:
    return 1 + doublings(numerator, 2 * denominator) if 0 < denominator < numerator else 0


@contract(logarithms.ceil_log)
class ceil_log:
    uses = (doublings,)
    equals = doublings
    faults = (("exponent += 1", "exponent += 1 + (exponent == 1000)"),)

    def raises(v):
        yield v.denominator < 1

    def invariant_1(v):
        yield v.denominator >= 1
        rest = doublings(v.numerator, v.denominator)
        yield v.exponent + rest == doublings(v.numerator, v.old.denominator)

    def variant_1(v):
        return v.numerator - v.denominator


def room(value, root):
    return value - root


@definition(decreases=room)
def root_from(value: int, root: int) -> int:
    return root_from(value, root + 1) if root >= 0 and (root + 1) * (root + 1) <= value else root


@definition()
def square_root(value: int) -> int:
    return root_from(value, 0)


@contract(logarithms.floor_root)
class floor_root:
    uses = (square_root, root_from)
    equals = square_root
    faults = (("root += 1", "root += 1 + (root == 1000)"),)

    def invariant_1(v):
        yield v.root >= 0 and root_from(v.value, v.root) == square_root(v.value)
        yield v.root * v.root <= max(v.value, 0)

    def variant_1(v):
        return v.value - v.root

    def ensures(v):
        root = v.result
        yield root >= 0 and root * root <= max(v.value, 0) < (root + 1) * (root + 1)


@lemma(decreases=room, fault=(">= root\n", "> root\n"))
def roots_rise(value: int, root: int):
    yield from (unfold(root_from, value, root), roots_rise(value, root + 1))
    return root_from(value, root) >= root


@lemma(decreases=shortfall, fault=("< 2 * numerator", "< numerator"))
def doublings_are_least(numerator: int, denominator: int):
    yield given(denominator >= 1)
    exponent = doublings(numerator, denominator)
    yield doublings_are_least(numerator, 2 * denominator)
    yield unfold(doublings, numerator, denominator)
    yield unfold(doublings, numerator, 2 * denominator)
    yield unfold(power, exponent)
    yield unfold(power, 0)
    reached = denominator * power(exponent)
    return exponent >= 0 and reached >= numerator and (exponent == 0 or reached < 2 * numerator)


@lemma(fault=("<= exponent", "< exponent"))
def doublings_reach(numerator: int, denominator: int, exponent: int):
    yield given(denominator >= 1, exponent >= 0)
    least = doublings(numerator, denominator)
    yield doublings_are_least(numerator, denominator)
    yield power_doubles(exponent, least)
    yield power_doubles(least, exponent)
    return (least <= exponent) == (denominator * power(exponent) >= numerator) and least >= 0


@lemma(power, fault=("== exponent", "== exponent + 1"))
def doublings_of_power(exponent: int):
    yield given(exponent >= 0)
    yield doublings_reach(power(exponent), 1, exponent)
    yield doublings_reach(power(exponent), 1, exponent - 1)
    yield power_doubles(0, exponent - 1)
    return doublings(power(exponent), 1) == exponent


@lemma(fault=("1 <= a <= b", "1 <= b <= a"))
def doublings_fall(numerator: int, a: int, b: int):
    yield given(1 <= a <= b)
    exponent = doublings(numerator, a)
    yield doublings_are_least(numerator, a)
    yield doublings_reach(numerator, b, exponent)
    yield power_doubles(0, exponent)
    return 0 <= doublings(numerator, b) <= exponent


@lemma(power, decreases="b", fault=("power(a + b)", "power(a * b)"))
def powers_multiply(a: int, b: int):
    yield given(a >= 0, b >= 0)
    yield powers_multiply(a, b - 1)
    return power(a + b) == power(a) * power(b)


@lemma(fault=("== 0", "== 1"))
def log_of_one():
    yield log_of_product(1, 1)
    return log2(1) == 0


@lemma(decreases=shortfall, fault=("+ 1\n", "\n"))
def doublings_round_up(numerator: int, denominator: int):
    """Rounding up adds at most 1."""
    yield given(1 <= denominator < 2 * numerator)
    yield unfold(doublings, numerator, denominator)
    yield doublings_round_up(numerator, 2 * denominator)
    yield log_of_two()
    yield log_of_product(2, denominator)
    yield log_of_product(2, numerator)
    yield log_rises(denominator, 2 * numerator)
    return doublings(numerator, denominator) <= log2(numerator) - log2(denominator) + 1


@lemma(decreases=shortfall, fault=(">= log2", "> log2"))
def doublings_cover(numerator: int, denominator: int):
    yield given(numerator >= 1, denominator >= 1)
    yield unfold(doublings, numerator, denominator)
    yield doublings_cover(numerator, 2 * denominator)
    yield from (log_of_two(), log_of_product(2, denominator), log_rises(numerator, denominator))
    return doublings(numerator, denominator) >= log2(numerator) - log2(denominator)


def raised(base, exponent):
    """For constants only."""
    return 1 if exponent == 0 else base * raised(base, exponent - 1)


def logs_of_powers(base, exponent):
    """The steps to log(base**exponent) = exponent * log(base), for constants."""
    yield log_of_product(base, raised(base, exponent - 1))
    yield from logs_of_powers(base, exponent - 1) if exponent > 2 else ()
