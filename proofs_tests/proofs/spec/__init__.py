"""Facts about the specification's own functions and definitions."""
