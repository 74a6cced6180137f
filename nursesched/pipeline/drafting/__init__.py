"""From the inbox to verified drafts and their documents."""
