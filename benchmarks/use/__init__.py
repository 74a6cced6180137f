"""A small synthetic home in daily use, and an independent reading of what became of it."""
