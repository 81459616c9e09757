"""The Flask app: thin routes over `dispatch`."""
