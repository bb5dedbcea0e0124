"""Edits: functions from a building to the building that it becomes. They know no window."""
