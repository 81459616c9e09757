"""One module for each helpdesk or chat system."""
