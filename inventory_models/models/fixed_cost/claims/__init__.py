"""The two papers' numbers and figures."""
