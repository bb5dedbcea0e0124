"""The window: a document, the jobs that analyse it, and the views that show the results."""
