"""The theory of computation: machines as frozen values, and the algorithms on them as functions.

This package knows nothing of files, grades or pages, and can be read beside a textbook. Each module
begins with its algorithm, its source and its cost. "Sipser" is Introduction to the Theory of
Computation, and "Hopcroft, Motwani and Ullman" is Introduction to Automata Theory, Languages, and
Computation, both in their third editions.

Begin with the ideas that everything else uses:

    words           words, alphabets, and the shortlex order that "shortest and least" refers to
    budget          how an algorithm that can explode is stopped
    search          breadth-first search, from which most constructions are built
    comparison      what is known after two languages have been compared

Then take the models in the order of a course. Each subpackage has a reading order of its own.

    regular/        finite automata and regular expressions
    pumping/        the pumping lemma, as a game
    transducers     Mealy and Moore machines
    context_free/   grammars and pushdown automata
    turing/         Turing machines
    probabilistic   probabilistic automata, with their arithmetic in scaled_distributions

Last comes a question that textbooks leave out: how far is a wrong machine from a right one? See
edits, deterministic_repair, transducer_repair, renaming and lumping.

decision_lists finds the short formulas with which mistakes are described. Two small tools can wait
until you meet them: bitsets and randomness.
"""
