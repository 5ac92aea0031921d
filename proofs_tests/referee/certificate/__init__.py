"""A result follows from the answers."""
