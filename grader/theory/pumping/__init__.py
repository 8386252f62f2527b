"""The pumping lemma for regular languages (Sipser, section 1.4). Read in this order:

run_lengths     words such as a¹⁰⁰⁰b¹⁰⁰⁰, kept without spelling them out
game            whether an argument works for one pumping length
constants       how large a pumping length must be to get past the numbers in a problem
eventually      whether an argument works for every pumping length from some one on
run_patterns    whether a word that is kept as runs fits a pattern such as u#v
run_membership  whether a word that is kept as runs is in a language
"""
