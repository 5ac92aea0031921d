"""Z3 with restarts: a nonlinear question takes no time from most seeds, and minutes from some.

Only "sat" and "unsat" are ever passed on, so a restart cannot make a false claim pass.
"""

from crosshair import smt
from crosshair.util import UnknownSatisfiability

_FIRST_WORK = 200_000  # In Z3's own units, which a busy machine does not change.
_ATTEMPTS = 40


class RestartingSolver(smt.Solver):
    def is_sat(self, *assumptions):
        for attempt in range(_ATTEMPTS):
            if attempt:
                self._solver.set("random_seed", attempt)
            self.set_rlimit(_FIRST_WORK << attempt // 4)
            try:
                return super().is_sat(*assumptions)
            except UnknownSatisfiability:
                continue
        raise UnknownSatisfiability
