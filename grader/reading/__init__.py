"""From bytes to documents: what a file says, before any model gives it a meaning."""
