"""What every method answers to. It holds only proved code, and takes no figure from a method."""
