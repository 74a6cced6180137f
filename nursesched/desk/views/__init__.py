"""One function for each route of routes.py, which has settled who may ask for it."""
