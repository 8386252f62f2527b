"""Drawing a figure as SVG."""
