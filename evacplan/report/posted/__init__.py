"""Escape plans to hang on a wall, after the conventions of ISO 23601."""
