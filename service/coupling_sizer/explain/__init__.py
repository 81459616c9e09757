"""Turns results into sentences, in each language and unit system, and into markup."""
