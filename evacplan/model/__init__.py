"""A building and its parts, as immutable values in metres and seconds."""
