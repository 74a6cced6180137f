"""Judging and adding the journal's entries."""
