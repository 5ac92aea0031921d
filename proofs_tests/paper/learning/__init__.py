"""Lemma 2: the cost of learning the counts."""
