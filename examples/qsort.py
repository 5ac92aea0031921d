"""Audit the C library's qsort, on Linux or macOS.

lesort audit --sorter qsort:sort --bound nlogn --unstable
"""

from ctypes import CDLL, CFUNCTYPE, POINTER, c_int, c_size_t, sizeof

from lesort.audit import three_way

Compare = CFUNCTYPE(c_int, POINTER(c_int), POINTER(c_int))
qsort = CDLL(None).qsort
qsort.argtypes, qsort.restype = [POINTER(c_int), c_size_t, c_size_t, Compare], None


def sort(items):
    """C sorts the items' positions, and asks us about each pair."""
    positions, raised = (c_int * len(items))(*range(len(items))), []

    def compare(a, b):
        try:
            return 0 if raised else three_way(items[a[0]], items[b[0]])
        except BaseException as error:  # It cannot pass through C, and may be the audit's "stop".
            raised.append(error)
            return 0

    qsort(positions, len(items), sizeof(c_int), Compare(compare))
    if raised:
        raise raised[0]
    return [items[position] for position in positions]
