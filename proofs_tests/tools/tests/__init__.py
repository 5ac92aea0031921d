"""Each tool must refuse what is false."""
