"""Context-free grammars and pushdown automata, in an order in which to read them.

The machines:

    grammars                grammars, and their useless rules
    regular_grammars        the grammars that are finite automata
    parsing                 membership and derivations, by CYK
    pushdown                PDAs and their runs
    triple_construction     PDA to grammar
    set_builder             languages written as { aⁿbᵐ : n ≤ m }
    arithmetic              working out their exponents and conditions

Equality of context-free languages is undecidable. These get as near to it as they can:

    grammar_equivalence     a proof, for grammars of the same shape
    proofs/                 proofs, for the languages of a textbook
    regular_inclusion       a decision, for a grammar within a regular language
    enumeration             all the short words, and random long ones
    rule_coverage           a word through each rule
    free_language           the checker, which puts the pieces together
"""
