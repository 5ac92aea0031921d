"""The kernel against CPython, on programs that Hypothesis writes."""
