"""mypyc's machine integer, which is `int` at run time, without importing its support package."""

from typing import TYPE_CHECKING

__all__ = ["i64"]

if TYPE_CHECKING:
    from mypy_extensions import i64
else:
    i64 = int
