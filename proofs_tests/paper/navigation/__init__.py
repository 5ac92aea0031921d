"""Lemma 3: the child queries."""
