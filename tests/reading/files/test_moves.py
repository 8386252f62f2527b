import pytest

from grader.errors import GraderError
from grader.limits import STUDENT
from grader.models.context_free.pushdown.read import read_pushdown
from grader.models.regular.read import read_automaton
from grader.models.transducer.read import read_transducer
from grader.reading.detect import read_document
from grader.reading.source import Source

AB = ("a", "b")


def sketch_of(text, alphabet=AB, model=None, encoding="utf-8"):
    name = "q1.tex" if "\\begin" in text or "\\\\" in text else "q1.md"
    return read_document(Source(name, STUDENT, text.encode(encoding), model=model), alphabet)


def finite(text, **options):
    """Return the start, the accepting states and the moves, as in `p; r; p a r, r b p`."""
    sketch = sketch_of(text, **options)
    reading = read_automaton(sketch, AB)
    names = sketch.names()
    moves = (f"{names[p]} {''.join(word) or 'ε'} {names[q]}" for p, word, q in reading.lines)
    starts, accepting = (
        sorted(names[n] for n in part) for part in (sketch.starts, sketch.accepting)
    )
    return "; ".join([" ".join(starts), " ".join(accepting), ", ".join(sorted(moves))])


ENDS_IN_A = [
    "F = {q1}\nδ(q0,a) = {q0,q1}\nδ(q0,b) = {q0}\nδ(q1,a) = ∅\nδ(q1,b) = {}",
    "Q = {q0,q1},\n∑ = {a,b},\nF = {q1},\nδ(q0,a) = q0,\nδ(q0,b) = q0,\nδ(q0,a) = q1.",
    "M = ({q0,q1},{a,b},δ,q0,{q1}) where δ(q0,a)={q0,q1}, δ(q0,b)={q0}.",
    "Start: q0\nAccept: q1\nTransitions:\n  δ(q0, a) -> q0, q1\n  δ(q0, b) -> q0",
    "Start state: q0\nFinal states: q1\nTransitions:\n- (q0, a) → q0 or q1\n- (q0, b) → q0",
    "d(q0,a) = d(q0,b) = q0; d(q0,a) = q1\nq1 is the only accepting state.",
    "1. delta(q0, a) = q0, 2. delta(q0, a) = q1, 3. delta(q0, b) = q0\n\nF = {q1}",
    "f(q₀, a) = {q₀} ∪ {q₁}\nf(q₀, b) = q₀\nF = {q₁}",
    "K = {q0, q1}, s = q0, F = {q1}\nΔ = {(q0,a,q0), (q0,b,q0),\n     (q0,a,q1)}",
    "Δ = {((q0,a),q0), ((q0,b),q0), ((q0,a),q1)}\nF = {q1}",
    "M = ({q0,q1}, {a,b}, {(q0,a,q0), (q0,b,q0), (q0,a,q1)}, q0, {q1})",
    "q0 --a,b--> q0\nq0 -a-> q1\nfinal: q1",
    "q0 -b-> q0 -a-> q0 -a-> q1\nfinal: q1",
    "q0, a -> q0\nq0, b -> q0\nq0, a -> q1\nAccepting state: q1",
    r"$q_0 \xrightarrow{a,b} q_0$, $q_0 \xrightarrow{a} q_1$ and $F = \{q_1\}$",
    "δ(q0, x) = q0 for x in {a, b}\nδ(q0, a) = q1\nF = {q1}",
    r"$\delta(q_0, \sigma) = q_0 \quad \forall \sigma \in \Sigma$" "\nδ(q0, a) = q1\nF = {q1}",
    "δ(q0, x) = q0\nδ(q0, a) = q1\nwhere x ∈ {a, b}\nF = {q1}",
    "δ(q0, {a,b}) = q0  // wait\nδ(q0, 'a') = q1  (guess that this is the last a)\nF = {q1}",
    "| move | why |\n|---|---|\n| δ(q0,a) = {q0,q1} | the guess |\n| δ(q0,b) = q0 | waiting |\n\nF = {q1}",
    r"""Let $N = (Q, \Sigma, \delta_N, q_0, F)$ be the NFA with
\begin{itemize}
\item $Q = \{q_0, q_1\}$ is the set of states,
\item $\Sigma = \{\texttt{a}, \texttt{b}\}$,
\item $q_0$ is the start state,
\item $F = \{q_{1}\}$, and
\item $\delta_N : Q \times \Sigma_\epsilon \to \mathcal{P}(Q)$ is given by
\begin{align*}
\delta_N(q_0, a) &= \{q_0, q_1\} & \delta_N(q_0, b) &= \{q_0\} \\
\delta_N(q_1, a) &= \emptyset & \delta_N(q_1, b) &= \varnothing
\end{align*}
\end{itemize}""",
    r"""\begin{tabular}{ll}
$\delta(q_0,a) = q_0$ & $\delta(q_0,b) = q_0$ \\
$\delta(q_0,a) = q_1$ & \\
\end{tabular}

The set of accepting states is $\{q_1\}$.""",
    r"""\[ \begin{array}{rcl}
\delta(q_0,a) & = & \{q_0, q_1\} \\
\delta(q_0,b) & = & \{q_0\}
\end{array} \]
with initial state $q_0$ and final state $q_1$.""",
    "**States:** q0, q1\n**Alphabet:** a, b\n**Start state:** q0\n**Accepting states:** q1\n\n"
    "**Transition function:**\n* `δ(q0, a) = {q0, q1}`\n* `δ(q0, b) = {q0}`",
    "Variant 7\nQ = {q0,q1},\n∑ = {a,b},\nF = {q1},\nδ(q0,a) = q0,\nδ(q0,a) = q1,\nδ(q0,b) = q0",
    "q0: nothing is guessed\nq1: the last symbol\nδ(q0,a) = q0 | q1\nδ(q0,b) = q0\nF = {q1}\n"
    "For example, δ*(q0, ba) = {q0, q1}, and (q0, ba) ⊢ (q0, a) ⊢ (q1, ε).",
    "δ = {\n  (q0, a): {q0, q1},\n  (q0, b): {q0}\n}\nF = {q1}",
    "Q: {q0, q1}\nΣ: {a, b}\nδ: δ(q0,a) = {q0,q1}; δ(q0,b) = {q0}\nq0: start state\nF: {q1}",
]


@pytest.mark.parametrize("text", ENDS_IN_A)
def test_one_automaton_in_many_hands(text):
    assert finite(text) == "q0; q1; q0 a q0, q0 a q1, q0 b q0"


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
@pytest.mark.parametrize("ending", ["\r\n", "\r"])
def test_encodings_and_line_endings(encoding, ending):
    text = ENDS_IN_A[1]
    assert finite(text.replace("\n", ending), encoding=encoding) == finite(text)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("δ(A,a) = B\nδ(B,λ) = A\nq_0 = B, F = {A}", "B; A; A a B, B ε A"),
        ("δ(A,a) = B\nδ(B,e) = A\nF = {A, B}", "A; A B; A a B, B ε A"),
        ("δ(1,a) = 2, δ(2,b) = 1\nIt starts in state 2. F = {1}", "2; 1; 1 a 2, 2 b 1"),
        (
            "δ(even,a) = odd\nδ(odd,a) = even\nThe start state is odd.\nF = ∅",
            "odd; ; even a odd, odd a even",
        ),
        (r"$\delta(q_0,a) = q_{f}$, $\delta(q_f,b) = q_0$", "q0; q_f; q0 a q_f, q_f b q0"),
        (
            "δ({p},a) = {p,r}\nδ({r, p},a) = {p}\nδ({p},b) = ∅\ns = {p}\nF = {{p,r}}",
            "{p}; {r, p}; {p} a {r, p}, {r, p} a {p}",
        ),
        (
            "δ'([p],a) = [p,r]\nδ'([p,r],a) = δ(p,a) ∪ δ(r,a) = [p,r]\nF' = {[p,r]}",
            "[p]; [p,r]; [p,r] a [p,r], [p] a [p,r]",
        ),
        (
            "δ((p,x),a) = (r,y)\nδ((r,y),b) = (p,x)\ns = (r,y)\nF = {(p,x)}",
            "(r,y); (p,x); (p,x) a (r,y), (r,y) b (p,x)",
        ),
        (
            "δ(p,a) = p\nF = {p}\nAll other transitions go to a dead state r.",
            "p; p; dead a dead, dead b dead, p a p, p b dead",
        ),
        ("δ(p,a) = r\nF = {r}\nRun: p -a-> r -b-> p", "p; r; p a r"),
        ("δ(p,a) = r\nF = {r}\nSince δ(p,ab) = p, it rejects.", "p; r; p a r"),
        ("δ(A,a) = B = {1,2}\nδ(B,a) = {1,2} = B\nA = {1}\nF = {B}", "A; B; A a B, B a B"),
        ("Q = VN ∪ {X} = {S, X}\nΣ = VT = {a,b}\nF = {X}\nδ(S,a,b) = {X}", "S; X; S a X, S b X"),
        ("δ(p,a) = r\nF = {r}\nIn the given NFA, p is an accepting state.", "p; r; p a r"),
        ("δ(p,a) = r\nF = {r}\nWe do not set δ(p,b) = r here.", "p; r; p a r"),
    ],
)
def test_names_starts_and_remarks(text, expected):
    assert finite(text) == expected


def pushdown(text, alphabet=AB, bottom=None):
    sketch = sketch_of(text, alphabet, "pda")
    pda = read_pushdown(sketch, alphabet, None, bottom).machine
    names = sketch.names()
    moves = (
        f"{names[p]} {'.'.join(read)},{'.'.join(pop)}/{'.'.join(push)} {names[q]}"
        for p, read, pop, push, q in pda.moves
    )
    accepting = " ".join(names[state] for state in pda.accepting) or pda.accept_by
    return "; ".join([".".join(pda.bottom), accepting, *sorted(moves)])


@pytest.mark.parametrize(
    "text",
    [
        "M = ({p,q}, {a,b}, {A,Z0}, δ, p, Z0, {q})\nδ(p,a,Z0) = {(p,AZ0), (q,ε)}\nδ(p,ε,A) = {(q,A)}",
        "δ(p,a,Z₀) = (p,AZ₀) or (q,λ)\nδ(p,λ,A) = (q,A)\nF = {q}",
        r"$(p,a,Z_0) \mapsto (p,AZ_0), (p,a,Z_0) \mapsto (q,\epsilon), (p,\epsilon,A) \mapsto (q,A)$"
        "\n\n$F = \\{q\\}$",
        "Δ = {((p,a,Z0),(p,AZ0)), ((p,a,Z0),(q,e)),\n((p,e,A),(q,A))}\nF = {q}",
        "(p,a,Z0,p,AZ0)\n(p,a,Z0,q,ε)\n(p,ε,A,q,A)\nq is final.",
        "p, a, Z0 -> p, AZ0\np, a, Z0 -> q, ε\np, ε, A -> q, A\nfinal state: q",
        "δ(p,a,Z0) = {(p,A Z0),\n  (q,eps)}   push A for each a\nδ(p,eps,A) = (q,A)\nF = {q}\nZ0 = initial stack symbol",
        "(1) δ(p,a,Z0) ∋ (p,AZ0)\n(2) δ(p,a,Z0) ∋ (q,ε)\n(3) δ(p,ε,X) = (q,X) for X in {A}\nδ(q,a,A) = ∅\nF = {q}",
        "(p,AZ0) ∈ δ(p,a,Z0)\n(q,ε) ∈ δ(p,a,Z0)\n(q,A) ∈ δ(p,ε,A)\nF = {q}",
    ],
)
def test_one_pda_in_many_hands(text):
    assert pushdown(text) == "Z0; q; p ,A/A q; p a,Z0/ q; p a,Z0/A.Z0 p"


@pytest.mark.parametrize(
    ("text", "bottom", "expected"),
    [
        ("δ(p,a,S) = (p,SS)\nδ(p,b,S) = (p,ε)", None, "S; empty_stack; p a,S/S.S p; p b,S/ p"),
        ("(p,a,X_1) ⊢ (p,XX_1)\n(p,b,X) ⊢ (p,^)", None, "X1; empty_stack; p a,X1/X.X1 p; p b,X/ p"),
        ("δ(p,a,Z) = (q,Z)\nF = {q}", "$", "$; q; p a,Z/Z q"),
        ("δ(p,a,ε) = (p,A)\nδ(p,ε,$) = (q,ε)\nF = {q}", None, "; q; p ,$/ q; p a,/A p"),
        ("δ(p,a,#) = (q,A#)\nz = #\nF = {q}", None, "#; q; p a,#/A.# q"),
        (r"$\delta(p,\epsilon,\epsilon) = \{(q,\$)\}$, $F=\{q\}$", None, "; q; p ,/$ q"),
        (
            "Γ = {A, B}\nδ(p,a,X) = (q,AX), X ∈ Γ\nF={q}\nbottom: B",
            None,
            "B; q; p a,A/A.A q; p a,B/A.B q",
        ),
    ],
)
def test_what_the_stack_starts_with(text, bottom, expected):
    assert pushdown(text, bottom=bottom) == expected


def test_brackets_may_be_symbols():
    text = "δ(p, (, Z) = (p, (Z)\nδ(p, ), () = (p, ε)\nδ(p, ε, Z) = (q, Z)\nF = {q}"
    assert pushdown(text, ("(", ")")) == "Z; q; p (,Z/(.Z p; p ),(/ p; p ,Z/Z q"


@pytest.mark.parametrize(
    "text",
    [
        "δ(p,a) = (p,1)\nδ(p,b) = (p,0)",
        "δ(p,a) = p/1, δ(p,b) = p/0",
        "p, a -> p, 1\np, b -> p, 0",
        "p --a/1--> p\np --b/0--> p",
        r"$\delta(p,a) = \delta(p,b) = p$, $\lambda(p,a) = 1$, $\lambda(p,b) = 0$",
    ],
)
def test_mealy_machines(text):
    machine = read_transducer(sketch_of(text, model="mealy"), False, AB, None).machine
    expected = sketch_of("start: p\ntransitions:\n  p: {a/1: p, b/0: p}", model="mealy")
    assert machine == read_transducer(expected, False, AB, None).machine


def test_a_moore_machine_has_an_output_for_each_state():
    sketch = sketch_of("δ(p,a) = r\nδ(r,a) = p\nλ(p) = 0, λ(r) = 1", model="moore")
    assert [state.output for state in sketch.states] == ["0", "1"]


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("δ(q0,b) q1", "cannot be read"),
        ("δ(q0,b) =\nδ(q1,b) = q0", "needs a state"),
        ("δ(q0,b) = q1 q0", "cannot be read"),
        ("δ(q0,b) = δ(q1,a)", "needs a state"),
        ("...", "cannot be read"),
        ("δ(q_i,b) = q_{i+1} for i < 3", "condition"),
        ("δ(q1,x) = q0 if x ≠ a", "condition"),
        ("δ(q1,x) = q0 for any symbol x", "cannot be listed"),
        ("δ(q1,c) = q0", "not in the alphabet"),
        ("δ2(q1,a) = q0", "two machines"),
        ("δ(q1,a,X) = (q0,X)", "3 arguments"),
        ("δ(q1,a) = (q0,b,R)", "Turing machine"),
        ("F = {q0}", "differs"),
        ("s = q7", "is in no move"),
        ("From q1 it goes to q0 on b.", "Write this move"),
        ("q1 -> q0 on b", "cannot be read"),
        ("δ({q0,q1},b) = q0", "several states"),
    ],
)
def test_a_doubtful_line_is_refused_by_its_number(line, cause):
    with pytest.raises(GraderError) as error:
        finite(f"F = {{q1}}\nδ(q0,a) = q1\n{line}")
    assert [(cause in problem.text, problem.line) for problem in error.value.problems] == [
        (True, 3)
    ]


def test_accepting_states_are_not_guessed():
    with pytest.raises(GraderError, match="No accepting states are named"):
        finite("δ(q0,a) = q1")


def test_two_machines_are_not_merged():
    with pytest.raises(GraderError, match="one machine"):
        finite("δ(q0,a) = q1\nF = {q1}\n\nδ(q0,b) = q1\nF = {q1}")


def test_words_are_not_pushed():
    with pytest.raises(GraderError, match="stack's symbols"):
        pushdown("δ(p,a,A) = (p,pop)")
