"""Contracts: the rules for a call, a loop and an exit."""

import re
from types import NoneType, SimpleNamespace

import z3

from lesort._native import vec
from proofs_tests.tools.kernel import kinds, values
from proofs_tests.tools.kernel.formulas import sort_of
from proofs_tests.tools.kernel.kinds import class_of
from proofs_tests.tools.kernel.paths import Ended, Refused, path
from proofs_tests.tools.kernel.semantics import STAND_INS, copy, run
from proofs_tests.tools.kernel.source import rewritten, source_of
from proofs_tests.tools.kernel.statements import STATED, Statement, Unread, establish, falls, read
from proofs_tests.tools.kernel.values import Ref, Term, number, truth, type_of, typed, view

_CLAUSE = re.compile(
    r"__.*|uses|faults|requires|ensures|raises|equals|decreases|changes|compares|widths|at_return|at_raise"
    r"|(before|after)_\w+|(invariant|variant|changes|enter|inside|repeat)_\d+"
)
_MISTAKES = TypeError, ValueError, NameError, AttributeError, ArithmeticError, LookupError


def _state(variables, **others):
    """What a script sees: the variables that hold data, over a copy of the heap."""
    heap = dict(path.heap)

    def frozen(value):
        if isinstance(value, Ref):
            return view(value.term, value.kind, heap)
        return value if isinstance(value, Term | int | SimpleNamespace | None) else ...

    seen = {name: frozen(value) for name, value in variables.items()} | others
    counts = {name: Term(heap[name]) for name in ("allocated", "compared")}
    return SimpleNamespace(seen=seen | counts, heap=heap)


def _unknown(name, kind):
    return view(path.fresh(name, sort_of(kind)), kind)


class Contract(Statement):
    """The same clauses are proved of the function's source, and stand in for it in its callers."""

    def __init__(self, function, script, /, **types):
        if any(isinstance(each, Contract) and each.function is function for each in STATED):
            raise Refused(f"{function.__qualname__} has a contract already")
        self.script = clauses = dict(vars(script))  # The collector may empty the class's own.
        if unknown := [name for name in clauses if not _CLAUSE.fullmatch(name)]:
            raise Refused(f"no such clause: {unknown[0]}")
        options = clauses.get("uses", ()), clauses.get("decreases"), clauses.get("faults", ())
        super().__init__(function, *options, **types)
        self.types.setdefault("self", kinds.owner_of(function))
        if "equals" in clauses:
            if clauses.keys() & {"requires", "changes"}:
                raise Refused("a formula may call it with anything, so it must be total and pure")
            STAND_INS[function] = self

    @property
    def labels(self):
        loops = range(1, rewritten(source_of(self.function), 1, False)[2] + 1)
        exits = ["return", "raise"] if "raises" in self.script else ["return"]
        return {*exits, *(f"the end of loop {loop}" for loop in loops)}

    def apply(self, *args):
        self.rely()
        return self.script["equals"].apply(*self.bound(args).values())

    def contract_of(self, function):
        callees = (each for each in (self, *self.uses) if isinstance(each, Contract | Unread))
        return next((each for each in callees if each.function is function), None)

    def clauses(self, name, state):
        steps, returned = read(self.script[name], state) if name in self.script else ([], None)
        if returned is not None:
            raise Refused(f"{name} must yield its clauses, and return nothing")
        return steps

    def assume(self, clauses):
        path.facts += [truth(clause) for _, clause in clauses]

    def hint(self, name, **more):
        """A hint adds only what is proved, so it alone may see `last` and any local."""
        if name in self.script:
            state = _state({**path.frame.f_locals, **more}, old=self.old, last=self.last)
            establish(self.clauses(name, state))

    def frame(self, old, changes):
        """For each field that may change, the objects in which it may. A class means all."""
        frame = {}
        for _, (owner, *names) in self.clauses(changes, old):
            for name in names:
                cls = owner if isinstance(owner, type) else class_of(owner.kind)
                if name not in kinds.LAYOUTS[cls][1]:
                    raise Refused(f"{cls.__name__}.{name} is not mutable")
                frame.setdefault((cls, name), []).append(owner)
        return frame

    def untouched(self, old, changes):
        for key, owners in self.frame(old, changes).items():
            if not any(isinstance(owner, type) for owner in owners):
                ref = z3.Int("object")
                now, before = (values.field(heap, *key)(ref) for heap in (path.heap, old.heap))
                outside = [ref > 0, ref < old.heap["allocated"], *(ref != o.term for o in owners)]
                if not now.eq(before):
                    kept = z3.Implies(z3.And(outside), now == before)
                    kept = z3.ForAll(ref, kept, patterns=[now, before])
                    yield f"the frame of {key[0].__name__}.{key[1]}", Term(kept)

    def forget(self, old, changes="changes"):
        """Forget all that the function may change."""
        for key in self.frame(old, changes):
            path.heap[key] = path.fresh(key[1], values.field(None, *key).__self__.sort())
        before, path.heap["allocated"] = path.heap["allocated"], path.fresh("allocated")
        path.facts.append(path.heap["allocated"] >= before)
        if self.script.get("compares"):
            path.heap["compared"] = path.fresh("count")
        self.assume(self.untouched(old, changes))

    def keep_to_frame(self, old, changes="changes"):
        if path.heap["compared"] is not old.heap["compared"] and not self.script.get("compares"):
            raise Refused("compares keys, and its contract does not say so")
        for cls, name in path.heap.keys() - {"allocated", "compared", *self.frame(old, changes)}:
            if path.heap[cls, name] is not old.heap.get((cls, name)):
                raise Refused(f"writes {cls.__name__}.{name}, outside its frame")
        establish(self.untouched(old, changes))

    def outcome(self, name, args, old, result=None):
        clauses = self.clauses(name, _state(args | {"result": result}, old=old))
        if name == "ensures" and "equals" in self.script:
            defined = self.script["equals"].apply(*(old.seen[each] for each in args))
            clauses.append(("equals", Term(number(result) == number(defined))))
        return clauses

    def stand_in(self, *args):
        self.rely()
        args, bound, caller, lent = self.bound(args), {}, path.proof, False
        for name, value in args.items():
            kind = self.types[name]
            if class_of(kind) is tuple and class_of(type_of(value)) in (list, vec):
                value, lent = copy(tuple, value), True
            kinds.match(kind, type_of(value), bound)
            args[name] = typed(value, kinds.substitute(kind, bound), kind)
        old, kind, result = _state(args), self.types["return"], None
        owners = [each for owners in self.frame(old, "changes").values() for each in owners]
        only_new = all(isinstance(each, Ref) and each.term.eq(z3.IntVal(0)) for each in owners)
        if lent and not (only_new and kind in (int, bool)):
            raise Refused("passes a list as a tuple to a function that may change it or keep it")
        caller.hint(f"before_{self.function.__name__}", call=old)
        establish(self.clauses("requires", old))
        for label, premise in self.clauses("widths", old) if caller.narrow is not None else ():
            path.prove(label, z3.Implies(caller.narrow, truth(premise)))
        if self is caller:
            measures = (number(read(self.decreases, state)[1]) for state in (self.old, old))
            path.prove("the recursion ends", falls(*measures))
        self.forget(old)
        if "raises" in self.script and path.branch(path.fresh("raises", z3.BoolSort())):
            self.assume(self.outcome("raises", args, old))
            caller.fail()
        result = None if kind is NoneType else _unknown("result", kind)
        self.assume(self.outcome("ensures", args, old, result))
        if result is not None:
            result = view(result.term, kinds.substitute(kind, bound))
        caller.hint(f"after_{self.function.__name__}", call=old, result=result)
        return result

    def enter(self, loop, names):
        """Prove the invariant, forget the variables and the heap, and assume the invariant.

        A variable that has no type yet, being unbound or None, comes back as None and is unbound.
        """
        turn, known, start = f"turn_{loop}", dict(path.frame.f_locals), []
        over, fixed = known.get(f"__over_{loop}"), {n: known[n] for n in known.keys() - names}
        types = {name: type_of(known[name]) for name in names if known.get(name) is not None}

        def state():
            """The same names and types, wherever the invariant or the variant is read."""
            now = {name: typed(path.frame.f_locals[name], kind) for name, kind in types.items()}
            return _state(fixed | now, old=self.old)

        def invariant(state):
            clauses = self.clauses(f"invariant_{loop}", state)
            if over is not None:
                at, first = number(state.seen[turn]), number(over.start)
                within = z3.And(first <= at, z3.Or(at <= number(over.stop()), at == first))
                clauses.insert(0, (f"the range of loop {loop}", Term(within)))
            return clauses

        def variant(state):
            if over is not None:
                return number(over.stop()) - number(state.seen[turn])
            if f"variant_{loop}" not in self.script:
                raise Refused(f"loop {loop} has no variant")
            return number(read(self.script[f"variant_{loop}"], state)[1])

        def head():
            if not start:
                self.assume(invariant(now := state()))
                start.extend((now, variant(now)))
                self.last = now
                self.hint(f"inside_{loop}")
                return True
            self.last, before = start
            self.hint(f"repeat_{loop}")
            path.reach(f"the end of loop {loop}")
            self.keep_to_frame(*frame)
            establish(invariant(now := state()))
            path.prove(f"loop {loop} ends", z3.And(before >= 0, variant(now) < before))
            raise Ended

        self.hint(f"enter_{loop}")
        own, entry = f"changes_{loop}", state()
        frame = (entry, own) if own in self.script else (self.old, "changes")
        self.keep_to_frame(*frame)
        establish(invariant(entry))
        self.forget(*frame)
        return [head, *(_unknown(name, types[name]) if name in types else None for name in names)]

    def fail(self):
        if "raises" not in self.script:
            path.prove("nothing is raised", z3.BoolVal(False))
        self.leave("raise", "raises", None)
        raise Ended

    def leave(self, label, clause, result):
        self.hint(f"at_{label}", result=result)
        path.reach(label)
        self.keep_to_frame(self.old)
        establish(self.outcome(clause, self.args, self.old, result))

    def check(self):
        self.args = {name: _unknown(name, self.types[name]) for name in self.signature.parameters}
        self.old = self.last = _state(self.args)
        self.assume(self.clauses("requires", self.old))
        widths = [truth(clause) for _, clause in self.clauses("widths", self.old)]
        self.narrow = z3.And(widths) if widths else None
        kind, path.in_formula = self.types["return"], False
        try:
            result = run(self.function, *self.args.values())
        except _MISTAKES as error:
            path.prove(f"no {error!r}", z3.BoolVal(False))
            return
        if not (result is None and kind in (NoneType, int | None)):
            result = typed(result, int if kind == int | None else kind)
        self.leave("return", "ensures", result)
