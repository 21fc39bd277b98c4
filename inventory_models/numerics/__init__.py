"""Numerical methods that know nothing of economics."""
