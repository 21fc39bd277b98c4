"""Background jobs: Dash callbacks that run on warm worker processes, with results on disk."""
