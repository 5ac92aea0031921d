"""Lemma 4: gamma codes."""
