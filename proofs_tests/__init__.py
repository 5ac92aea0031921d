"""Does lesort meet lesort_spec? See docs/verification.md."""
