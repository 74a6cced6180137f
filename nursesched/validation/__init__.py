"""Checks on the tables, as findings that a clerk can act on."""
