"""Finite automata and regular expressions, in an order in which to read them.

The machines:

    machines                DFA, NFA and Regex
    simulation              running a word
    structure               reachable, live and dead states
    conversions             the easy changes of form (state_names names the states that they add)
    closure_properties      product, complement, union, concatenation, star and reversal

Kleene's theorem, that all three forms describe the same languages:

    thompson                regex to NFA (inductive_construction draws it as books do)
    epsilon_closure         removing empty moves
    subset_construction     NFA to DFA
    state_elimination       NFA to regex (regex_algebra keeps the result short)

Deciding whether two languages are equal:

    minimization            the minimal DFA
    myhill_nerode           two words that a wrong DFA confuses
    dfa_equivalence         the shortest word on which two DFAs differ
    language                the checker, which puts the pieces together

Further reading:

    lazy_dfa, glushkov      the subset construction made fast, with bitsets
    nfa_equivalence         comparing machines without determinising them
    word_counting           counting and listing words
    word_sample             trying a condition on many words at once
    isomorphism             equality but for the names of states
    relations               automata that read pairs of words
    counters/               automata for patterns such as aⁿbᵐ with n + m even
    dfa_repair, nfa_repair  the fewest edits that mend an automaton
    guilty_move             the move or state of an NFA that lets a wrong word in
    guilty_branch           the part of a regex that lets a wrong word in
    regex_tree              a regex as its written parts, which the next three work on
    word_splitting          which part of a regex matches which piece of a word
    regex_holes             the single parts whose replacement can make a regex right
    hole_filling            a short replacement for one
"""
