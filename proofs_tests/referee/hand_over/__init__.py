"""The meter stops a heuristic in time."""
