"""The adaptive method's theorem and its lemmas."""
