"""Pieces of pages, built from declarations and results."""
