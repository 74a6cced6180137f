"""One cycle as it is known now."""
