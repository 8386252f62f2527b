"""What grading produces. Renderers format these and decide nothing."""
