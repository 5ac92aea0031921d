"""Gagie's algorithm, one module per construction. Private: call it as method="paper"."""
