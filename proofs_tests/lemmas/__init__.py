"""One module per lemma. The gate gathers every module's OBLIGATIONS and FAULTS."""
