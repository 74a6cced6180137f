"""A synthetic workspace."""
