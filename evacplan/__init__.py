"""Plan how a building is evacuated."""
