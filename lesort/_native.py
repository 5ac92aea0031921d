"""mypyc's native integers and packed arrays, and what stands for them in interpreted code.

Compiled code never uses the stand-ins, and cannot take one. Nor may interpreted code, or a call
with `*`, pass it a real array as a parameter of type `vec`: mypyc 2.5 would never free that array.
"""

from typing import TYPE_CHECKING

__all__ = ["append", "extend", "i32", "i64", "u8", "vec"]

if TYPE_CHECKING:
    from librt.vecs import append, extend, vec
    from mypy_extensions import i32, i64, u8
else:
    i32 = i64 = u8 = int

    class vec(list):
        """A class of its own, so that the proofs can tell that no list is one of these."""

        __slots__ = ()

        def __init__(self, items=(), capacity=0):
            super().__init__(items)

    def extend(items, more):
        items.extend(more)
        return items

    def append(items, item):
        items.append(item)
        return items
