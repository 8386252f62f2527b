"""The theory: frozen machines and functions on them. No files and no wording."""
