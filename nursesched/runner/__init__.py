"""Where and how work is carried out. It knows nothing of schedules."""
