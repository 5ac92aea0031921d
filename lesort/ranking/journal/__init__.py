"""Answers on disk: append-only JSON Lines about named items. docs/ranking.md has the format."""
