"""The languages that questions ask for: how they are written, built and put into words."""
