"""mypyc's markers, which mean nothing at run time, without importing its support package."""

from typing import TYPE_CHECKING

__all__ = ["i64", "mypyc_attr"]

if TYPE_CHECKING:
    from mypy_extensions import i64, mypyc_attr
else:
    i64 = int

    def mypyc_attr(**_: bool) -> object:
        """acyclic=True hides a class from the garbage collector: `release` must free it."""
        return lambda cls: cls
