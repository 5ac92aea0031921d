"""The adaptive method's lemmas."""
