"""The merge gives the stable order."""
