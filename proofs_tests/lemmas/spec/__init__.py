"""The quantities that every budget is made of."""
