"""workbook.html, in which students draw, check and save their homework offline.

`workbook_page.py` writes it from a handout, and its own code starts in `scripts/main.js`.
"""
