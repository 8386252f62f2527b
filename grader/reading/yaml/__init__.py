"""YAML and JSON as trees of text that know their lines."""
