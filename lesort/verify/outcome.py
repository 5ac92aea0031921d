"""What one tool made of one check."""

from dataclasses import dataclass


@dataclass
class Outcome:
    """`paths` counts the symbolic paths, cases or examples on which the check ran to its end."""

    verdict: str = "not run"
    paths: int = 0
    seconds: float = 0.0
    detail: str = ""
    counterexample: tuple[object, ...] | None = None
