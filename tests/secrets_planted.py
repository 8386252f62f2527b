"""For each kind of question, settings with the word SECRET wherever a handout must not look."""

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
