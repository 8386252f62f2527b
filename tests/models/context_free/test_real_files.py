"""Other people's grammars and pushdown automata, and faults that other tools had."""

from support import cli, judge, said, write
from support.context_free import ANBN, asking, generated, loaded
from support.real_files import expected

import grader
from grader.theory.context_free.free_language import FreeLanguage


def test_every_real_pda_and_grammar_agrees():
    cases = list(expected("pda", "grammar"))
    assert cases
    for path, case in cases:
        for suffix, mode in (("", "final_state"), ("_empty_stack", "empty_stack")):
            machine = grader.load(path, alphabet=case["alphabet"], accept_by=mode)
            assert all(
                grader.accepts(machine, word) for word in case.get(f"accepts{suffix}", [])
            ), path
            assert not any(
                grader.accepts(machine, word) for word in case.get(f"rejects{suffix}", [])
            ), path


class TestFaultsReportedOfOtherTools:
    def test_a_pda_that_pushes_on_an_empty_loop_gets_a_verdict(self):
        answer = ANBN.replace("'a, ε -> A': p", "'a, ε -> A': p, 'ε, ε -> A': p")
        assert judge(asking("pda", "pattern: a^n b^n"), answer).wrongly_accepted == ("b",)

    def test_left_recursion_and_unit_cycles(self, here):
        grammar = loaded("S -> S | A | Sa | SS\nA -> S | b | AA")
        assert grader.accepts(grammar, "baab") and not grader.accepts(grammar, "ab")

    def test_the_empty_word_and_a_survive(self, here):
        assert generated(FreeLanguage(loaded("S -> AA | B\nA -> a | ε")), 3) == {"", "a", "aa"}
        chomsky = "Z -> ε | SS | AB | AT\nS -> SS | AB | AT\nT -> SB\nA -> a\nB -> b"
        asked = asking("cfg", "grammar: S -> aSbS | ε", "require: {chomsky: true},")
        assert judge(asked, chomsky).status == "correct"
        assert judge(asked, chomsky.replace("ε | ", "")).wrongly_rejected == ()

    def test_a_misspelt_variable_is_named(self):
        result = judge(asking("cfg", "pattern: a^n b^n"), "S -> aTb | ε")
        assert "`T` has no rule" in said(result, "no-rule")

    def test_the_batch_and_the_trace_agree(self, here):
        write(here, {"p.yaml": ANBN})
        assert cli("run", "p.yaml", "ab", "b", expect=0).stdout.splitlines()[:3] == [
            "ab  accepted",
            "    p[Z] -a-> p[AZ] -ε-> q[AZ] -b-> q[Z] -ε-> f[Z] (accepting)",
            "b  rejected",
        ]
