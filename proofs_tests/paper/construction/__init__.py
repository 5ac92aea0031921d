"""Lemma 1: an item's search, and the sum for T_m."""
