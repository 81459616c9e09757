"""Helpdesk and chat connectors, and the delivery of their notes."""
