"""The delivery record: one row for each accepted webhook."""
