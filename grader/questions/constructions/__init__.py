"""Questions that give a machine, and ask for a construction on it or a fact about it."""
