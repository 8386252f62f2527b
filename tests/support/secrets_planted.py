"""For each kind of question, settings with the word SECRET wherever a handout must not look."""

import re

PUBLIC = {
    "id",
    "kind",
    "prompt",
    "points",
    "alphabet",
    "plus",
    "feedback",
    "credit",
    "wrong_form_credit",
    "self_check",
    "files",
    "sealed",
}
_DFA = "{start: SECRET, accept: [c], transitions: {SECRET: {0: b, 1: SECRET}, b: {0: b, 1: c}, c: {0: b, 1: SECRET}}}"
_REGULAR = f"""\
target: {{any_of: [{{file: SECRET.yaml}}, {{automaton: {_DFA}}}]}}
mistakes: [{{contains: 01, message: SECRET}}]
"""
PLANTED = dict.fromkeys(["dfa", "nfa", "regular"], f"{_REGULAR}solution: {_DFA}") | {
    "regex": _REGULAR + 'solution: "# SECRET\\n(0|1)*01"',
}

_GIVEN = (
    "{automaton: {start: p, accept: [q], transitions: {p: {0: p, 1: q}, q: {0: r}, r: {0: r}}}}"
)
_ONE, _TWO = f"given: {_GIVEN} # SECRET", f"given: [{_GIVEN}, {_GIVEN}] # SECRET"
PLANTED |= dict.fromkeys(
    ["closure", "subset", "minimize", "star", "reverse", "complement", "eliminate", "distinguish"],
    _ONE,
)
PLANTED |= dict.fromkeys(["union", "concat"], _TWO)
PLANTED |= {
    "words": _ONE,
    "trace": _ONE + "\nword: '01'\nsolution: {run: [p, p, q], note: SECRET}",
    "remove_epsilon": _ONE
    + "\nsolution: {start: SECRET, accept: [b], transitions: {SECRET: {0: SECRET, 1: b}}}",
    "product": _TWO + "\noperation: union",
    "regex_to_nfa": "given: {regex: '0'}\nsolution: {start: SECRET, accept: [b], transitions: {SECRET: {0: b}}}",
    "manual": "rubric: [{text: SECRET, points: 1}]\nsolution: SECRET, by induction",
    "choice": "options: [yes, no]\ncorrect: no\nsolution: no, because SECRET",
    "decide": _ONE + "\nproblem: emptiness\nsolution: {answer: no, witness: 001}",
    "relation": "target: {automaton: {start: SECRET, accept: [SECRET], transitions: {SECRET: {0/1: SECRET}}}}",
    "mealy": "target: {automaton: {start: SECRET, transitions: {SECRET: {0/1: SECRET, 1/0: SECRET}}}}",
    "moore": "target: {start: SECRET, outputs: {SECRET: 1}, transitions: {SECRET: {'0,1': SECRET}}}",
    "probabilistic": "target: {states: [SECRET], start: SECRET, accept: [SECRET], matrices: {0: [[1]], 1: [[1]]}}",
    "probability": "given: {states: [a], start: a, accept: [a], matrices: {0: [[1]], 1: [[1]]}} # SECRET\nwords: [0]",
    "cfg": "target: {grammar: SECRET -> 0 SECRET 1 | ε}\nsolution: SECRET -> 0 SECRET 1 | ε",
    "derivation": "given: {grammar: S -> 0 S 1 | ε}\nword: 01\nsolution: S => 0S1 (by SECRET) => 01",
    "ambiguity": "given: {grammar: 'S -> 0 | A; A -> 0'}\nsolution: [S => 0 (by SECRET), S => A => 0]",
    "cyk": "given: {grammar: S -> SS | 0} # SECRET\nword: '00'\nsolution: {table: [[S, S], [S]], note: SECRET}",
    "chomsky": "given: {grammar: S -> 0S | 1} # SECRET\nsolution: SECRET -> Z SECRET | 1; Z -> 0",
    "pda": "target: {pda: {start: SECRET, accept: [q], transitions: {SECRET: {'0, ε -> ε': q}}}}",
    "turing": "target: {automaton: {start: SECRET, accept: [q], transitions: {SECRET: {'0 -> R': SECRET, '_ -> S': q}}}}",
    "fooling": "target: {grammar: SECRET -> 0 SECRET 1 | ε}\nsolution: {prefix: 0^i, suffix: 1^i} # SECRET",
    "pumping": "target: {grammar: SECRET -> 0 SECRET 1 | ε}\nsolution: {word: 0^k 1^k, repeats: 2} # SECRET",
}

_MISTAKEN = {
    "relation": "automaton: {start: SECRET, accept: [SECRET], transitions: {SECRET: {1/1: SECRET}}}",
    "mealy": "automaton: {start: SECRET, transitions: {SECRET: {0/0: SECRET, 1/0: SECRET}}}",
    "moore": "automaton: {start: SECRET, outputs: {SECRET: 0}, transitions: {SECRET: {'0,1': SECRET}}}",
    "probabilistic": "automaton: {states: [SECRET], start: SECRET, accept: [], matrices: {0: [[1]], 1: [[1]]}}",
} | dict.fromkeys(
    ["cfg", "pda", "turing", "pumping", "fooling"], "grammar: SECRET -> 0 SECRET 1 1 | ε"
)
for _kind, _target in _MISTAKEN.items():
    PLANTED[_kind] += f"\nmistakes: [{{{_target}, message: SECRET}}]"

PLANTED_CHOICES = {
    kind: re.sub(r"^target: (.*)", r"target: {one_of: [\1, \1]}", settings)
    for kind, settings in PLANTED.items()
    if settings.startswith("target: ")
}
