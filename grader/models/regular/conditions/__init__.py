"""Conditions on words, which build, describe and explain themselves."""
