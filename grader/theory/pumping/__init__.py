"""The pumping lemmas (Sipser, sections 1.4 and 2.3). Read in this order:

run_lengths          words such as a¹⁰⁰⁰b¹⁰⁰⁰, kept without spelling them out
game                 whether an argument works for one pumping length
constants            how large a pumping length must be to get past the numbers in a problem
eventually           whether an argument works for every pumping length from some one on
run_patterns         whether a word that is kept as runs fits a pattern such as u#v
run_membership       whether a word that is kept as runs is in a language

The lemma for context-free languages adds these:

context_free_splits  which of the splits uvxyz are tried
context_free_game    the game in which the i may depend on the split
survival             proving that a split stays in the language for every i
polynomials          where a polynomial in i changes its sign
likely_repeats       which i to try where there is no such proof, and whether they are enough
evidently_free       languages for which no argument can be right
"""
