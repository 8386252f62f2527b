"""Grammars and pushdown automata, which share their targets and their comparison."""
