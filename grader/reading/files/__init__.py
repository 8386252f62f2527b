"""One module for each file format, and the writers of those formats."""
