"""Turing machines. Read these in order.

What a machine does with one word:

    machines, configurations    the definitions
    outcomes, simulator         how a run ends, and the function that finds that out
    move_table, branches        the same steps, made fast
    loop_proofs                 why a run never halts
    branch_search               every branch of a nondeterministic machine
    leaps, quick_runs           a quicker way for the runs that halt

Whether a machine is right, which can only be tested:

    many_runs                   telling a slow run from a runaway
    oracles                     what is wanted for each word
    trial_words, suites         which words are tried
    examination, survey         whether a machine passes, and how much it gets wrong
    side_by_side                two machines against each other
    single_edits, repair        one edit that makes a machine pass
"""
