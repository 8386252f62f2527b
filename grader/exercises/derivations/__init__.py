"""The kinds `derivation` and `ambiguity`. A *work* is one derivation or one tree of a student's.

Reading an answer:

    works                   what a work is
    form_spelling           the grammar's variables and symbols, as students spell them
    derivation_markup       LaTeX and Markdown around arrows and variables
    written_forms           one form, apart from its label and its remark
    chains                  derivations: forms with arrows between them
    bracket_trees           `[S a [S ε] b]` and `S(a S(ε) b)`
    outline_trees           indented trees, and TikZ's
    yaml_works              works in YAML, as text
    work_reading            all the works of an answer

Judging it:

    checked_work            which steps the rules allow
    step_faults             what is said of a work that goes wrong
    progress                how many steps earn credit
    tree_comparison         whether two derivations show two trees
    grammar_question        what the two kinds share
    one_derivation          the kind `derivation`
    two_trees               the kind `ambiguity`
"""
