"""`grader compare` and `grader run`."""

from support import ENDS_IN_01, cli, write


def test_compare(desk):
    write(desk, {"right.yaml": ENDS_IN_01})
    assert "Equal" in cli("compare", "right.yaml", "Σ*01", expect=0).stdout
    assert "Only q1.yaml accepts `011`" in cli("compare", "right.yaml", "q1.yaml", expect=1).stdout
    assert "Only 0* accepts the empty word" in cli("compare", "0*", "0^+", expect=1).stdout
    cli("compare", "Σ*", "0*", "--alphabet", "0,1", expect=1)
    cli("compare", "0+1", "00*1", "--plus", "repeat", expect=0)
    cli("compare", "0" * 400, "0{400}", expect=0)


def test_run_shows_the_trace(desk):
    assert cli("run", "q1.yaml", "01", "", "02", expect=0).stdout.splitlines() == [
        "01  accepted",
        "    a -0-> b -1-> c (accepting)",
        "ε  rejected",
        "    a (not accepting)",
        "02  rejected",
        "    a -0-> b (no move on 2)",
    ]
