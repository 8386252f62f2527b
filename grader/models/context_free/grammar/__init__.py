"""Context-free grammars."""
