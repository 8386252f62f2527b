"""Labels that can be read in more than one way."""

from support import jflap, reading, same
from support.format_samples import SAMPLES


def test_a_symbol_outranks_its_usual_meaning_on_a_label():
    text = jflap({"a": "i", "b": "f"}, [("a", "a,b", "b"), ("b", "λ", "b")])
    assert same(reading(text, (",", "a", "b", "λ")).machine, "a,bλ*")


def test_a_kind_reading_is_told():
    notes = [note.text for note in reading(SAMPLES["kind.jff"]).notes]
    assert len(notes) == 4
    assert all("JFLAP itself reads it differently" in note for note in notes)


def test_a_space_inside_a_word_and_a_lack_of_accepting_states_are_told():
    assert [note.code for note in reading("s,0 1\n->a,a").notes] == ["no-accepting", "read-as"]
