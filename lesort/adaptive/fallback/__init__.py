"""The strategy that finishes within the budget whatever the input. The theorems rest on it."""
