"""Empirical entropy, and the counts that define it."""
