"""The tools in each chatbot vendor's format, and over the Model Context Protocol."""
