"""A ranking keeps within its budgets."""
