"""From text to dates, numbers and words."""
