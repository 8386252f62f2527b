"""Turing machines."""
