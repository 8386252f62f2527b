"""Kinds of question: for each, its settings and how its answer is read and judged."""
