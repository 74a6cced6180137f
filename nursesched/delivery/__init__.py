"""Posted versions and mail."""
