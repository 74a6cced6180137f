"""What people are told, and sending it."""
