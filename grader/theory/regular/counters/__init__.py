"""Automata for languages that are given by arithmetic, such as { aⁿbᵐ : n + m ≥ 3 }.

The idea is Brzozowski's derivative, for conditions. After one `a`, what is left of the word must
meet the condition with n + 1 in the place of n, which is n + m ≥ 2. A state is such a condition on
the rest of the word. Each rewriting is exact, so if the states come to an end, the automaton is
right. For n = m they do not, and the language is refused. A refusal proves nothing.

    polynomials         sums of products of counters, such as 2n + m - 3
    constraints         conditions on them, and their derivatives
    translation         from a formula to a constraint
    obstacles           the reasons for a refusal
    pattern_pieces      a pattern as a row of repeated texts and free words
    pattern_automata    the NFA for a pattern with a condition
    prefix_automata     the DFA for a condition that every prefix must meet
"""
