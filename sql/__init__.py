"""Migrations, derived tables and queries."""
