"""Theorem 1: Mehlhorn's depths."""
