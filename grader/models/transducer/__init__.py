"""Mealy and Moore machines."""
