"""Turing machines. Start with machines.py."""
