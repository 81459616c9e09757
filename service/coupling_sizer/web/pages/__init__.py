"""Server-rendered pages: no script, no build step, nothing loaded from outside."""
