"""Prefect's flows and their private server."""
