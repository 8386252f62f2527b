"""Pages, terminal text and files for other programs. They format results and decide nothing."""
