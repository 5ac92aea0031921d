"""The file in which a shrunk failure is saved, and from which it is replayed."""

import json
import os
from dataclasses import dataclass
from itertools import count

from lesort._options import MAX_ORDER
from lesort.audit import Row
from lesort.cli.errors import Refusal
from lesort.cli.files import arrays
from lesort.cli.files.decoding import decode
from lesort.cli.files.writing import write_atomically

_MARKER = "lesort_failure"
_FIELDS = "sorter", "bound", "order", "values"


@dataclass(frozen=True)
class Failure:
    sorter: str
    order: int
    values: list[int]
    bound: str | None  # Files of the first release have none.
    stable: bool


def save(row: Row, path: str | None) -> str:
    """Write the failure to `path`, or else under a name that no other file has."""
    # A release that cannot waive stability must refuse the file, and not replay it differently.
    record = {_MARKER: 1} if row.stable else {_MARKER: 2, "stable": False}
    record |= {name: getattr(row, name) for name in _FIELDS}
    if path is None:
        names = (f"lesort-failure-{number}.json" for number in count(1))
        path = next(name for name in names if not os.path.lexists(name))
    write_atomically(path, json.dumps(record).encode() + b"\n")
    return path


def recognise(data: bytes) -> Failure | None:
    """The failure that these bytes hold, if they hold one."""
    if _MARKER.encode() not in data[:400].replace(b"\0", b""):
        return None
    try:
        record = arrays.parse(decode(data, None)[0])
    except Refusal:
        return None
    if not isinstance(record, dict) or _MARKER not in record:
        return None
    sorter, bound, order, values = map(record.get, _FIELDS)
    if (
        record[_MARKER] in (1, 2)
        and isinstance(stable := record.get("stable", True), bool)
        and isinstance(sorter, str)
        and isinstance(bound, str | None)
        and type(order) is int
        and 0 <= order <= MAX_ORDER
        and isinstance(values, list)
        and all(type(value) is int for value in values)
    ):
        return Failure(sorter, order, values, bound, stable)
    raise Refusal(
        "it is not a saved failure of schema 1 or 2, which has a sorter's name, an order and "
        "an array of integer values"
    )
