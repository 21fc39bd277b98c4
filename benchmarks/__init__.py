"""Timings. They are never tests: a busy machine must not fail a build."""
