"""The sizing core: pure, typed and in SI units (temperatures in °C, starts per hour)."""
