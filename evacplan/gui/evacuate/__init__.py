"""The Evacuate panel: both plans, their playback, and the movement figures."""
