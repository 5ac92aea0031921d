"""The default engine: a fast heuristic, kept within a proved budget. Private."""
