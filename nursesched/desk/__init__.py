"""The web pages for staff and managers: a second way in to pipeline/, with no rule of its own."""
