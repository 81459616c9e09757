"""Reads and checks catalogue folders. docs/catalog.md describes the format."""
