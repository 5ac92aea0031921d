"""Comparisons, time and memory of lesort beside its rivals. Run `python -m benchmarks`."""
