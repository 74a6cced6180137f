"""What flows and commands call: each step from the inbox to a posting."""
