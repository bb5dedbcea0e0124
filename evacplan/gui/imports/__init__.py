"""The questions that opening somebody else's file raises."""
