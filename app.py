"""Serve the dashboard from a checkout: `python app.py [--host H] [--port P]`."""

from callbacks.cli import serve

if __name__ == "__main__":
    serve()
