"""The clauses that are proved, evaluated on real runs of the shipped functions, without Z3."""
