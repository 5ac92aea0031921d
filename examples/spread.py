"""Two functions under contract. CrossHair confirms the first, and finds the fault in the second."""

import lesort


def spread(numbers: tuple[int, int, int]) -> int:
    """post: __return__ == max(numbers) - min(numbers)"""
    ordered = lesort.sorted(numbers)
    return ordered[-1] - ordered[0]


def faulty_spread(numbers: tuple[int, int, int]) -> int:
    """post: __return__ == max(numbers) - min(numbers)"""
    ordered = lesort.sorted(numbers)
    return ordered[1] - ordered[0]
