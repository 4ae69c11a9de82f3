"""PowerPoint slides from the figures that the app draws. `deck.py` is the way in."""
