"""The user's side of a comparison: `cmp`, `dedupe`, `progress`, and an order that is broken."""
