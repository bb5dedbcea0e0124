"""Files in, buildings out, and back: one module a format."""
