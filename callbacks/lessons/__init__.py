"""Lessons: Markdown files whose numbers, charts and answers come from the solver.

docs/lessons.md describes the format for lecturers.
"""
