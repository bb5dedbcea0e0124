"""The editor's commands and panels. Its mouse tools are in `tools`."""
