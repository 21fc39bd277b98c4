"""Sliders whose results follow the hand. Explore and the lessons share this."""
