"""The sort that the files beside this one are about. Unlike sorted(), it will never change."""


def merge_sort(items):
    if len(items) < 2:
        return items
    left, right = merge_sort(items[: len(items) // 2]), merge_sort(items[len(items) // 2 :])
    merged = []
    while left and right:
        merged.append((right if right[0] < left[0] else left).pop(0))
    return merged + left + right


def selection_sort(items):
    for start in range(len(items)):
        least = min(range(start, len(items)), key=items.__getitem__)
        items[start], items[least] = items[least], items[start]
