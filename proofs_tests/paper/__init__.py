"""The paper's method: one file or folder a result."""
