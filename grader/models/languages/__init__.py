"""Targets that name a language, regular or not. Grammars, PDAs and Turing machines share them."""
