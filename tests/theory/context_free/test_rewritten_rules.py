"""The proof that a rewritten grammar has the same words never proves what is false."""

from hypothesis import given, settings
from hypothesis import strategies as st
from support.plain_grammars import as_text, grammars, plain, words_of

from grader.limits import STUDENT
from grader.models.context_free.grammar.read import read_grammar
from grader.reading.notation.productions import read_productions
from grader.theory.budget import SEARCH_STEPS, Budget
from grader.theory.context_free.chomsky_form import stages
from grader.theory.context_free.grammars import Grammar, Rule
from grader.theory.context_free.rewritten_rules import is_faithful

AB = ("a", "b")


@settings(max_examples=30)
@given(grammars(), st.data())
def test_each_step_is_proved_and_no_slip_is(rules, data):
    first = read_grammar(read_productions(as_text(rules), AB), AB, STUDENT).machine
    _, later = data.draw(st.sampled_from(list(stages(first, Budget(SEARCH_STEPS)))))
    assert is_faithful(first, later)

    variable = st.integers(0, len(later.variables) - 1)
    body = st.lists(variable | st.sampled_from(AB), max_size=2).map(tuple)
    place = data.draw(st.integers(0, len(later.rules)))
    changed = list(later.rules)
    changed[place : place + 1] = data.draw(st.lists(st.builds(Rule, variable, body), max_size=1))
    slipped = Grammar(AB, later.variables, later.start, tuple(changed))
    if is_faithful(first, slipped):
        assert words_of(plain(slipped), 6) - {()} == words_of(rules, 6) - {()}
