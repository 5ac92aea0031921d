"""What every method answers to."""
