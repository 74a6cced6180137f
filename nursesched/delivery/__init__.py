"""Letters and SMTP."""
