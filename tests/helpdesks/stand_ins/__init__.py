"""Strict local imitations of the vendors, written from their published documents."""
