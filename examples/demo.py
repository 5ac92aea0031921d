"""Sort real text, the help topics that come with Python, and count the comparisons."""

from pydoc_data.topics import topics

from lesort import audit

CHARACTERS = 100_000


def main():
    text = "\n".join(topics.values())[:CHARACTERS]
    print("Comparisons to sort the start of Python's help topics:\n")
    print(f"{'':<12}{'items':>9}{'distinct':>10}{'lesort':>12}{'budget':>12}{'sorted()':>12}")
    for unit, items in [("characters", text), ("words", text.split())]:
        # The audit counts from outside, and checks that the result is sorted and stable.
        (row,) = audit.run(items, method="adaptive", orders=[4]).rows
        counts = row.comparisons, row.budget, row.builtin_comparisons
        print(f"{unit:<12}{row.size:>9,}{row.distinct:>10,}", *(f"{n:>11,}" for n in counts))
        if row.fault:
            raise SystemExit(f"lesort {row.detail}")


if __name__ == "__main__":
    main()
