"""Proofs that two context-free languages are equal, at all lengths.

No method can settle every pair, so there are several, behind the one function `prove_equal` in
prover. Each module says why its method is a proof.

What the methods work on:

    proper_grammars         grammars without empty, unit or needless rules
    linear_conditions       conditions such as n ≤ 2m
    linear_templates        templates whose exponents and condition are linear
    template_grammars       a grammar for a template such as w c wᴿ
    explored_automata       NFAs that are given by a rule for their moves

For aⁿbᵐ and the like:

    semilinear_sets         the symbol counts of a grammar's words
    binary_automata         sets of counts, as automata
    block_counting          a decision, for languages within a*b*c*

For palindromes:

    regular_variables       making the regular parts of a grammar even
    folding                 a decision, for grammars that spell evenly from both ends

For equal and unequal counts:

    height_invariants       bounds that all of a grammar's words keep
    path_splitting          a proof that it gives every word within such bounds
    count_languages         the two together

For brackets and expressions:

    left_recursion          making a grammar fit for a top-down parser
    flattening              merging its levels of precedence
    stack_summaries         a proof that the parser accepts another grammar's words
"""
