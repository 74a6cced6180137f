"""From a pool to its schedule."""
