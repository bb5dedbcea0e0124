"""Floor plans from other programs' files. Nothing that a file refers to is ever opened.

Every reader ends in one of two stored forms: an image (`images`) or lines (`linework`).
"""
