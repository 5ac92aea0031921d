"""Lemmas, tried on what a real run has shown: where the premises hold, so must all the rest."""

from collections import defaultdict
from contextlib import suppress

from proofs_tests.tools.gate import reach
from proofs_tests.tools.gate.proved import name_of
from proofs_tests.tools.kernel.kinds import class_of
from proofs_tests.tools.running.evaluator import Instance, Premise, identity
from proofs_tests.tools.running.world import NOTHING, Seen

_GUESSES = 500  # For a lemma whose premises have yet to be met.


class FalseClause(AssertionError):
    pass


def steps_of(script):
    """What a running script yields, each with its line."""
    for step in script:
        yield script.gi_frame.f_locals["__line"], step


class Lemmas:
    def __init__(self, evaluator, random, met):
        self._evaluator, self._random, self._met = evaluator, random, met
        self._tried, self._unfilled = {}, defaultdict(list)
        self._bindings = defaultdict(list)  # By a parameter's name and type.

    def take(self, place, step):
        """A clause, or a step of a proof."""
        if isinstance(step, Instance) and any(arg is ... for arg in step.args):
            self._unfilled[step.lemma].append(step.args)
        elif isinstance(step, Instance):
            self.check(*step)
        elif not step:
            raise FalseClause(f"{place} is false")

    def check(self, lemma, args):
        if (key := (lemma, *map(identity, args))) in self._tried:
            return
        self._tried[key] = args  # Kept, so that nothing else takes their ids.
        evaluator, steps, conclusion = self._evaluator, [], []

        def script():
            outcome = evaluator.run(lemma.function, *args)
            conclusion.append((yield from outcome) if hasattr(outcome, "gi_frame") else outcome)

        for step in script():
            if isinstance(step, Premise) and not step.holds:
                return
            steps.append(step)
        for count, step in enumerate(steps, 1):
            if not (isinstance(step, Instance) and step.lemma is lemma) or self._falls(step, args):
                self.take(f"step {count} of {lemma.name}{key[1:]}", step)
        self.take(f"the conclusion of {lemma.name}{key[1:]}", *conclusion)
        self._note(lemma, args)
        self._met.add(lemma)
        reach(name_of(lemma))

    def _falls(self, step, args):
        if any(arg is ... for arg in step.args):
            return False
        after, before = (self._evaluator.measure(step.lemma, each) for each in (step.args, args))
        return 0 <= after < before

    def _note(self, stated, args):
        binding = {(n, stated.types[n]): a for n, a in stated.bound(args).items()}
        for parameter in binding:
            self._bindings[parameter].append(binding)

    def sweep(self, lemmas):
        """Try each lemma where a proof says `...`, with values that its names have had."""
        for definition, args in self._evaluator.uses:
            self._note(definition, args)
        for lemma in reversed(lemmas):
            for guess in range(_GUESSES):
                if guess >= 2 and lemma in self._met:
                    break
                args = self._random.choice(self._unfilled[lemma] or [lemma.anything])
                with suppress(TypeError, RecursionError):  # A guess may make no sense.
                    self.check(lemma, self._filled(lemma, args))

    def _filled(self, lemma, args):
        parameters = [(name, lemma.types[name]) for name in lemma.signature.parameters]
        known = {name: arg for name, arg in zip(parameters, args, strict=True) if arg is not ...}

        def agreement(binding):
            shared = binding.keys() & known.keys()
            return sum(1 if identity(binding[n]) == identity(known[n]) else -1 for n in shared)

        for parameter in parameters:
            if parameter not in known:
                bindings = self._bindings[parameter]
                if bindings and (parameter[1] is not int or self._random.random() < 0.7):
                    closest = max(self._random.choices(bindings, k=8), key=agreement)
                    known[parameter] = closest[parameter]
                else:
                    known[parameter] = self._any(parameter[1])
        return [known[parameter] for parameter in parameters]

    def _any(self, kind):
        if kind in (int, bool):
            return kind(self._random.choice([0, 0, 1, 1, 2, 3, 4, 5, 6]))
        tuples = list(self._evaluator.world.tuples)
        is_row = class_of(kind) in (list, tuple) and tuples
        return Seen(self._random.choice(tuples), {}) if is_row else NOTHING
