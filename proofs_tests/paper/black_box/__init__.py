"""The black box: trees as maps, `Dictionary`, and B1 and B2."""
