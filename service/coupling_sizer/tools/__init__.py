"""The tools: one module each, with the registry, the argument fields and `dispatch`."""
