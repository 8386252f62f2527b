"""Writing a machine, a grammar or a regex as a student might, by random choices.

An automaton is `(states, moves, accepting)` with the first state as its start, and a move is
`(source, symbol, target)`. A PDA's move is `(source, read, pop, push, target)`. "" is ε.
Each writer returns lines that are ready for a document in `markup`: "tex", "md" or "txt".
"""

PROSE = [
    "The idea is to remember what has been read so far.",
    "I checked this on several short words.",
    "Note that the order of the cases does not matter here.",
    "Here is what I came up with:",
    "This follows the method from the lecture.",
]


class Hand:
    """One student's habits."""

    def __init__(self, rng, markup):
        self.rng, self.markup = rng, markup
        self.maths = markup == "tex" or (markup == "md" and rng.random() < 0.5)
        self.font = rng.choice(["{}", r"\texttt{{{}}}", r"{{\tt {}}}", r"\mathtt{{{}}}"])
        if markup == "tex" and rng.random() < 0.3:
            self.font = r"\sym{{{}}}"
        self.empty = self.pick([r"\epsilon ", r"\varepsilon ", r"\lambda "], ["ε", "λ"])
        self.arrow = self.pick([r"\to", r"\rightarrow"], ["->", "→"])
        self.bar = self.pick([r"\mid", "|", r"\;|\;"], ["|"])
        self.delta = self.pick([r"\delta"], ["δ", "delta"])
        self.union = self.pick([r"\cup ", "+", r"\mid "], ["|", "+", "∪"])
        self.star = self.pick(["^*", "^{*}", r"^\ast "], ["*"])

    def pick(self, in_maths, in_text):
        return self.rng.choice(in_maths if self.maths else in_text)

    def word(self, text):
        font = self.font if self.maths else "{}"
        return "".join(font.format(c) if c.islower() else c for c in text) or self.empty

    def state(self, name):
        return f"q_{{{name[1:]}}}" if self.maths else name

    def set(self, names):
        listed = ", ".join(map(self.state, names))
        return rf"\{{{listed}\}}" if self.maths else f"{{{listed}}}"

    def inline(self, formula):
        return f"${formula}$" if self.maths else formula

    def display(self, rows):
        """Set formulas apart. An `&` marks where they may be aligned."""
        bare = [row.replace("&", "") for row in rows]
        if not self.maths:
            ways = [bare, [f"    {row}" for row in bare]]
            if self.markup == "md":
                ways += [
                    ["```", *bare, "```"],
                    [f"> {row}" for row in bare],
                    [f"`{row}`" for row in bare],
                ]
            return self.rng.choice(ways)
        ended = [rf"{row} \\" for row in rows[:-1]] + rows[-1:]
        ways = [
            [f"$${row}$$" for row in bare],
            [rf"${row}$ \\" if self.markup == "tex" else f"${row}$" for row in bare],
            ["$$", r"\begin{aligned}", *ended, r"\end{aligned}", "$$"],
            [rf"\[ \begin{{aligned}} {' '.join(ended)} \end{{aligned}} \]"],
        ]
        if self.markup == "tex":
            ways.append([r"\begin{align*}", *ended, r"\end{align*}"])
            ways.append(
                [r"\begin{itemize}", *(rf"  \item ${row}$" for row in bare), r"\end{itemize}"]
            )
        return self.rng.choice(ways)


def regex(hand, text):
    spelt = {"|": f" {hand.union} ", "*": hand.star, "e": hand.empty}
    written = "".join(spelt.get(c) or (hand.word(c) if c.isalpha() else c) for c in text)
    if hand.rng.random() < 0.3:
        return [f"So the regular expression is {hand.inline(written)}."]
    return hand.display([hand.rng.choice(["", "R = "]) + written + hand.rng.choice(["", "."])])


def grammar(hand, bodies):
    if hand.rng.random() < 0.5:
        sides = [(head, f" {hand.bar} ".join(map(hand.word, own))) for head, own in bodies.items()]
    else:
        sides = [(head, hand.word(body)) for head, own in bodies.items() for body in own]
    closing = hand.rng.choice(["", ","])
    rows = [f"{head} &{hand.arrow} {right}{closing}" for head, right in sides]
    rows[-1] = rows[-1].removesuffix(",")
    if hand.rng.random() < 0.25:
        opens, closes = (r"\{", r"\}") if hand.maths else ("{", "}")
        rows[0], rows[-1] = f"R = {opens} {rows[0]}", f"{rows[-1]} {closes}"
        rows.insert(0, f"V &= {opens}{', '.join(bodies)}{closes}")
    return hand.display(rows)


def _roles(hand, states, accepting):
    start, final = hand.state(states[0]), hand.set(accepting)
    if hand.rng.random() < 0.5:
        return hand.display([f"Q &= {hand.set(states)}", f"s &= {start}", f"F &= {final}"])
    return [f"The start state is {hand.inline(start)}, and {hand.inline(f'F = {final}')}."]


def _targets(moves, source, symbol):
    return [target for one, read, target in moves if (one, read) == (source, symbol)]


def delta_lines(hand, states, moves, accepting):
    places = dict.fromkeys(move[:2] for move in moves)
    rows = [
        f"{hand.delta}({hand.state(state)}, {hand.word(read)}) &= {hand.set(_targets(moves, state, read))}"
        for state, read in places
    ]
    return [*_roles(hand, states, accepting), "", *hand.display(rows)]


def table(hand, states, moves, accepting):
    symbols = sorted({read for _, read, _ in moves} | {"a", "b"})
    style = hand.rng.choice(["signs", "words", "statements"])
    rows = [["", *(hand.inline(hand.word(symbol)) for symbol in symbols)]]
    for state in states:
        name, is_start, is_final = hand.state(state), state == states[0], state in accepting
        if style == "signs":
            name = hand.inline(f"{hand.arrow} " * is_start + "*" * is_final + name)
        else:
            roles = ", ".join(["start"] * is_start + ["final"] * is_final)
            name = hand.inline(name) + (f" ({roles})" if roles and style == "words" else "")
        cells = [_targets(moves, state, symbol) for symbol in symbols]
        nothing = r"\emptyset" if hand.maths else "∅"
        rows.append([name, *(hand.inline(hand.set(cell) if cell else nothing) for cell in cells)])
    if hand.markup == "tex":
        lines = [" & ".join(row) + r" \\ \hline" for row in rows]
        lines = [r"\begin{tabular}{c|cc}", *lines, r"\end{tabular}"]
    else:
        lines = [f"| {' | '.join(row)} |" for row in rows]
        lines.insert(1, "|---" * len(rows[0]) + "|")
    return [*lines, "", *_roles(hand, states, accepting)] if style == "statements" else lines


def _picture(hand, states, arrows, accepting):
    lines = [r"\begin{tikzpicture}[->, auto]"]
    for place, state in enumerate(states):
        options = "state" + ", initial" * (place == 0) + ", accepting" * (state in accepting)
        lines.append(
            rf"  \node[{options}] ({state}) at ({2 * place}, 0) {{${hand.state(state)}$}};"
        )
    for source, label, target in arrows:
        shape, end = (
            ("loop above", hand.rng.choice(["", target]))
            if source == target
            else ("bend left", target)
        )
        lines.append(rf"  \path ({source}) edge[{shape}] node {{${label}$}} ({end});")
    return [*lines, r"\end{tikzpicture}"]


def tikz(hand, states, moves, accepting):
    return _picture(hand, states, [(s, hand.word(read), t) for s, read, t in moves], accepting)


def mermaid(hand, states, moves, accepting):
    if hand.rng.random() < 0.5:
        lines = [
            "stateDiagram-v2",
            f"[*] --> {states[0]}",
            *(f"{state} --> [*]" for state in accepting),
        ]
        lines += (f"{s} --> {t}: {read or 'ε'}" for s, read, t in moves)
    else:
        shapes = [f"{s}((({s})))" if s in accepting else f"{s}(({s}))" for s in states]
        lines = ["flowchart LR", *shapes, f"start[ ] --> {states[0]}"]
        lines += (f'{s} -->|"{read or "ε"}"| {t}' for s, read, t in moves)
    return ["```mermaid", *lines, "```"]


def automata_lib(hand, states, moves, accepting):
    rows = {s: {r: set(_targets(moves, s, r)) for one, r, _ in moves if one == s} for s in states}
    return [
        "```python",
        f"machine = NFA(states={set(states)}, input_symbols={{'a', 'b'}},",
        f"    transitions={rows},",
        f"    initial_state={states[0]!r}, final_states={set(accepting)})",
        "```",
    ]


def automaton(hand, *machine):
    writers = {"tex": [tikz, tikz], "md": [mermaid, automata_lib], "txt": []}[hand.markup]
    return hand.rng.choice([delta_lines, table, *writers])(hand, *machine)


def pda(hand, states, moves, accepting):
    word, state = hand.word, hand.state
    if hand.markup == "tex" and hand.rng.random() < 0.4:
        sign = hand.rng.choice([hand.arrow, "/"])
        arrows = [
            (s, f"{word(r)}, {word(pop)} {sign} {word(push)}", t) for s, r, pop, push, t in moves
        ]
        return _picture(hand, states, arrows, accepting)
    maps_to = r"\mapsto" if hand.maths else "↦"
    form = hand.rng.choice([f"{hand.delta}{{}} &= {{}}", f"{{}} &{maps_to} {{}}", "&({}, {}),"])
    rows = [
        form.format(f"({state(s)}, {word(read)}, {word(pop)})", f"({state(t)}, {word(push)})")
        for s, read, pop, push, t in moves
    ]
    return [*_roles(hand, states, accepting), "", *hand.display(rows)]


def document(rng, markup, answers):
    """Put each answer under a heading, amid prose."""
    styles = {
        "tex": [r"\section*{{Problem {}}}", r"\section*{{Answer {}}}", r"\section{{Automata}}"],
        "md": ["## Problem {}", "# {}", "## {}. Automata", "**Question {}**"],
        "txt": ["Problem {}", "Exercise {}:"],
    }
    heading, lines = rng.choice(styles[markup]), []
    for number, answer in enumerate(answers, 1):
        lines += [heading.format(number), "", *rng.sample(PROSE, rng.randint(0, 2)), ""]
        lines += [*answer, "", *rng.sample(PROSE, rng.randint(0, 1)), ""]
    if markup == "tex":
        preamble = [r"\documentclass{article}", r"\newcommand{\sym}[1]{\texttt{#1}} % a symbol"]
        lines = [*preamble, r"\begin{document}", *lines, r"\end{document}"]
    return "\n".join(lines) + "\n"
