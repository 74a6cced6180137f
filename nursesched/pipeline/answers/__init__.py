"""Questions that change nothing and take no lock."""
