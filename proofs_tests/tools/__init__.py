"""What runs the checks, and its own tests. No statement of a result is here."""
