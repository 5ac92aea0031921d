"""Ways to the referee that suit both builds. Only compiled code can make a compiled array."""

from itertools import pairwise

from lesort._witness import find_witness
from lesort.referee.answers import Answers
from lesort.referee.certificate import certified
from lesort.referee.classes import classes_of


def packed(numbers):
    return classes_of(list(numbers), []).labels


def certify(answers, order, top=None, reverse=False):
    wanted = answers.size if top is None else min(top, answers.size)
    return certified(answers, find_witness(answers, order, reverse), wanted, reverse)


def answers_to(values, questions):
    answers = Answers(len(values))
    for a, b in questions:
        answers.record_less(a, b, values[a] < values[b])
    return answers


def result_of(values, ties=True):
    """Certified by the answers about neighbours: one way round, or with `ties` both."""
    order = sorted(range(len(values)), key=values.__getitem__)
    needed = [(a, b) if a > b else (b, a) for a, b in pairwise(order)]
    return certify(answers_to(values, needed + [pair[::-1] for pair in needed if ties]), order)
