"""An instructor's Markdown, with its formulas and pictures, for a page and for a terminal.

Start at `rich_text.py`. It is the only module here that is loaded for every assignment; the others
bring in markdown-it-py and math-core, and are loaded when a text needs them.
"""
