"""What `answer_request` does between reading a message and calling a tool."""
