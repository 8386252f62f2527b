"""Questions about a given machine or language: a construction on it, or a fact or an argument."""
