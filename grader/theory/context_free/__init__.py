"""Context-free grammars and pushdown automata, in an order in which to read them.

The machines:

    grammars                grammars, and their useless rules
    regular_grammars        the grammars that are finite automata
    parse_trees             parse trees, and the derivations that build them
    parsing                 membership and derivations, by CYK
    derivation_steps        what leads from one form to the next
    fewest_steps            how far a form is from a word
    ambiguity/              whether some word has two parse trees
    pushdown                PDAs and their runs
    quick_membership        membership of a few short words, for thousands of machines
    triple_construction     PDA to grammar
    pushdown_constructions  grammar to PDA, and one convention of PDAs to another
    chomsky_form            Chomsky normal form, step by step
    rewritten_rules         a proof of such a step, or where it slipped
    cyk_table               the textbook's table, for a grammar in that form
    lettering               names of one character, for what those make
    set_builder             languages written as { aⁿbᵐ : n ≤ m }
    arithmetic              working out their exponents and conditions
    grammar_closure         the closure properties
    combinations            languages made of others, such as the complement of aⁿbⁿ
    combination_grammars    a grammar for one, where there is closure

Equality of context-free languages is undecidable. These get as near to it as they can:

    grammar_equivalence     a proof, for grammars of the same shape
    proofs/                 proofs, for the languages of a textbook
    regular_inclusion       a decision, for a grammar within a regular language
    alike_symbols           symbols of which a search needs only one
    word_diagrams           all the words of one length, as a small DFA
    enumeration             a grammar's words of each length, and random long ones
    recursion               finiteness, and how far a grammar gets without recursion
    letter_counts           a word for each length, or for each count of a symbol
    rule_coverage           words through each rule, pair of rules and loop
    probes                  the long words that a language offers, and their near misses
    grammar_words           all of that for a grammar
    template_words          and for a language in set-builder form
    word_equalities         and for one that compares words, as in w = wᴿ
    combination_words       and for a combination
    long_words              the search among long words
    free_language           the checker, which puts the pieces together
"""
