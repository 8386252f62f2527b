"""The theory of computation: frozen machines, and the algorithms on them."""
