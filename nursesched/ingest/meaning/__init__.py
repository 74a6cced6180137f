"""From records to what they mean, beside one another and beside the other files."""
