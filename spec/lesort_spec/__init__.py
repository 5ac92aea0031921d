"""What is true of lesort: one module for each result, with its statement and its definitions.

Nothing here imports `lesort`. `keys` are integers that are ordered as the items are, and `labels`
are any stand-ins that are equal exactly where the items tie. `sums` are the running sums of some
weights, from 0. A `count` is of the uses of `<` on keys. Logarithms are base 2.
"""
