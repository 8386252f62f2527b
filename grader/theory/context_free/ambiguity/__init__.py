"""Whether some word has two parse trees. That is undecidable, so it is proved only where it can be.

shift_reduce    a proof that none has: the grammar is LR(1)
rival_rules     a decision, for linear grammars such as those of automata and of palindromes
by_length       a test of all the words up to some length
search          the checker, which tries these in turn, and then some long words
"""
