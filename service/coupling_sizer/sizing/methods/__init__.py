"""The torque rules: one class for each published method."""
