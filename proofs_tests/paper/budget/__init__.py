"""Theorem 2: the whole sort."""
