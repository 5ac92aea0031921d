"""Gagie's algorithm, one module per construction. Private: call it as method="paper".

Each of its functions names the contract in `lesort.lemmas` that covers it. `bookkeeper` and
`contracts` only watch a sort.
"""
