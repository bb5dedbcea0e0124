"""Programs for working on evacplan. They are not installed."""
