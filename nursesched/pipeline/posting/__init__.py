"""From drafts and edits to a posted version."""
