"""The floor plan under a floor: loading, scaling and placing it."""
