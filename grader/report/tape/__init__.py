"""Stepping through a Turing machine's run on a page. Start with scripts/main.js."""
