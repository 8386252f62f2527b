"""What all models and exercises share: from a diagnosis, through credit, to a verdict."""
