"""The statistics structure: its trees, their height, and the six operations."""
