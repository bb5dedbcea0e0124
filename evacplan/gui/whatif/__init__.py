"""Scenarios in the window: blocking ways, keeping and comparing scenarios, and weak points."""
