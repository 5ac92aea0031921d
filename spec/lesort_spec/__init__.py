"""What is true of lesort: predicates and naive reference models, one module per result.

Nothing here imports `lesort`. Sequences are of labels: hashable stand-ins, equal exactly
where the items tie. Logarithms are base 2, and every claim is decided in integers.
"""
