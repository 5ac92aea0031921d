"""Each call of a proved function, held to its contract as it runs."""

import random
import sys
from contextlib import contextmanager
from functools import partial, wraps

from proofs_tests.tools.gate import reach
from proofs_tests.tools.gate.proved import name_of
from proofs_tests.tools.kernel.contracts import Contract
from proofs_tests.tools.kernel.kinds import class_of
from proofs_tests.tools.kernel.statements import STATED
from proofs_tests.tools.running.evaluator import Evaluator, State
from proofs_tests.tools.running.lemmas import FalseClause, Lemmas, steps_of
from proofs_tests.tools.running.probes import probe
from proofs_tests.tools.running.world import Seen, World, is_sequence, see


class Monitor:
    """Watches every function that has a contract. Make one in a process of its own."""

    def __init__(self):
        self.calls, self.busy, self._met = [], True, set()
        for contract in STATED:
            if isinstance(contract, Contract):
                probe(contract.function, partial(_Call, self, contract))

    @contextmanager
    def watching(self, seed):
        self.world, self.calls, self.busy = World(), [], False
        self.evaluator = Evaluator(self.world)
        self.lemmas = Lemmas(self.evaluator, random.Random(seed), self._met)
        try:
            yield
        finally:
            self.busy = True


def _if_bound(method):
    """Run it if the contract binds this call. A clause may itself call a watched function."""

    @wraps(method)
    def guarded(self, *args):
        if self.bound:
            self.monitor.busy = True
            try:
                method(self, *args)
            finally:
                self.monitor.busy = False

    return guarded


class _Call:
    def __init__(self, monitor, contract):
        self.monitor, self.contract, self.frame = monitor, contract, sys._getframe(1)
        self.bound, self.turn, self.heads = not monitor.busy, {}, {}

    def state(self, variables, **states):
        world, types = self.monitor.world, self.contract.types
        heap = world.freeze(variables)
        seen = {name: see(value, heap, types.get(name)) for name, value in variables.items()}
        counts = {"allocated": len(world.mutable) + 1, "compared": world.compared}
        return State(seen | states | counts, heap)

    def here(self, **more):
        return self.state({**self.frame.f_locals, **self.turn, **more}, old=self.old)

    def evaluate(self, name, state):
        reach(f"{name_of(self.contract)}.{name}")
        return self.monitor.evaluator.run(self.contract.script[name], state)

    def clauses(self, name, state):
        return steps_of(self.evaluate(name, state)) if name in self.contract.script else ()

    def require(self, name, state):
        for line, step in self.clauses(name, state):
            self.monitor.lemmas.take(f"{name} of {self.contract.name}, line {line},", step)

    def hint(self, name, call=None, **more):
        if name in self.contract.script:
            state = self.here(**more)
            self.require(name, State(state.seen | {"last": self.last, "call": call}, state.heap))

    def __enter__(self):
        calls = self.monitor.calls
        caller = calls[-1] if calls and calls[-1].bound else None
        relies = caller and caller.contract.contract_of(self.contract.function)
        self.caller = caller if relies else None
        self._begin()
        calls.append(self)
        return self

    @_if_bound
    def _begin(self):
        """Only a caller that relies on the contract is proved to meet its precondition."""
        self.args, caller = dict(self.frame.f_locals), self.caller
        self.old = self.last = self.state(self.args)
        if caller:
            caller.hint(f"before_{self.contract.function.__name__}", self.old)
            self.require("requires", self.old)
            if caller.contract is self.contract:
                before, after = (self.evaluate("decreases", each.old) for each in (caller, self))
                self.monitor.lemmas.take(f"{self.contract.name}'s measure", 0 <= after < before)
        else:
            self.bound = all(holds for _, holds in self.clauses("requires", self.old))
        if self.bound:
            reach(name_of(self.contract))
            self.require("widths", self.old)

    @_if_bound
    def enter(self, loop):
        self.heads.pop(loop, None)
        self.hint(f"enter_{loop}")

    def head(self, loop):
        self._head(loop)
        return True

    @_if_bound
    def _head(self, loop):
        state, name = self.here(), f"variant_{loop}"
        variant = self.evaluate(name, state) if name in self.contract.script else None
        if loop in self.heads:
            self.last, before = self.heads[loop]
            self.hint(f"repeat_{loop}")
            falls = variant is None or 0 <= before > variant
            self.monitor.lemmas.take(f"{name} of {self.contract.name}", falls)
        self.require(f"invariant_{loop}", state)
        self.last, self.heads[loop] = state, (state, variant)
        self.hint(f"inside_{loop}")

    def turns(self, loop, over):
        name = f"turn_{loop}"
        self.turn[name] = over.start if isinstance(over, range) else 0
        self.enter(loop)
        self.head(loop)
        for each in over:
            self.turn[name] += 1
            yield each
            self.head(loop)

    def returned(self, result):
        self._leave("return", "ensures", result)
        return result

    def __exit__(self, kind, error, traceback):
        self.monitor.calls.pop()
        if error is not None and not isinstance(error, FalseClause):
            if self.bound and "raises" not in self.contract.script:
                raise FalseClause(f"{self.contract.name} is proved not to raise") from error
            self._leave("raise", "raises", None)

    @_if_bound
    def _leave(self, exit, clause, result):
        contract, take = self.contract, self.monitor.lemmas.take
        self.hint(f"at_{exit}", result=result)
        state = self.state(self.args | {"result": result}, old=self.old)
        self.require(clause, state)
        take(f"the frame of {contract.name}", self._keeps_to_frame(state))
        if exit == "return" and "equals" in contract.script:
            args = (self.old.seen[name] for name in contract.signature.parameters)
            take(f"{contract.name}'s value", result == self.monitor.evaluator.call(contract, *args))
        if exit == "return" and self.caller:
            self.caller.hint(f"after_{contract.function.__name__}", self.old, result=result)

    def _keeps_to_frame(self, state):
        allowed = set()
        for _, (owner, *names) in self.clauses("changes", self.old):
            owner = id(owner.thing) if isinstance(owner, Seen) else class_of(owner)
            allowed.update((owner, name) for name in names)
        for thing in self.monitor.world.mutable[: self.old.seen["allocated"] - 1]:
            before, now = (_by_field(thing, each.heap[id(thing)]) for each in (self.old, state))
            changed = (name for name in now if now[name] != before[name])
            if any(not {(id(thing), n), (type(thing), n)} & allowed for n in changed):
                return False
        return (
            "compares" in self.contract.script
            or state.seen["compared"] == self.old.seen["compared"]
        )


def _by_field(thing, frozen):
    return {"items": frozen, "length": len(frozen)} if is_sequence(thing) else frozen
