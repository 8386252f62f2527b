format: 1
id: hw4
title: "Homework 4: Nondeterminism and its limits"
markup: markdown
round: 0.5
alphabet: [a, b]
intro: |
  Due on **Friday at noon**. You may discuss the problems, but write up your own answers.
  We write $\#_a(w)$ for how often $a$ occurs in $w$, and $\overline{L}$ for $\Sigma^* \setminus L$.

questions:
  - id: q1
    prompt: Let $N$ be this NFA.
    show: {file: hw4/n.yaml}
    parts:
      - id: a
        kind: regex
        points: 2
        prompt: Give a regular expression for $L(N)$.
        target: {file: hw4/n.yaml}
        solution: (a|b)*a(a|b)
      - id: b
        kind: dfa
        points: 3
        prompt: Give a DFA for $\overline{L(N)}$.
        target:
          not: {at: {position: -2, is: a}}
        mistakes:
          - target: {at: {position: -2, is: b}}
            message: A word with $|w| < 2$ has no such symbol at all. Is it in $L(N)$?
            credit: 0.5
      - id: c
        kind: choice
        prompt: How many states has the smallest DFA for $L(N)$?
        options: [$2$, $3$, $4$, $8$]
        correct: $4$

  - id: q2
    kind: dfa
    points: 3
    prompt: |
      A lamp is on (`a`) or off (`b`) in each second. Its bulb lasts only if, once switched on,
      it stays on for **at least two** seconds, as in `baabaaa`:

      ![The lamp is on for two seconds, and later for three.](hw4/lamp.svg)

      This DFA should accept the words that spare the bulb, but it has a fault. Mend it.
    target:
      runs: {of: a, min: 2}
    starter:
      start: off
      accept: [off, warm]
      transitions:
        off: {a: cold, b: off}
        cold: {a: warm, b: off}
        warm: {a: warm, b: off}

  - id: q3
    prompt: |
      For $k \ge 0$, let
      $$D_k = \{\, w \in \Sigma^* \mid -k \le \#_a(x) - \#_b(x) \le k \text{ for every prefix } x \text{ of } w \,\}.$$
    parts:
      - id: a
        kind: regular
        points: 3
        prompt: Show that $D_1$ is regular, by giving an automaton or a regular expression.
        target: {prefixes: -1 <= count(a) - count(b) <= 1}
      - id: b
        kind: manual
        points: 4
        prompt: Prove that every DFA for $D_k$ has at least $2k + 1$ states.
        rubric:
          - {text: "Names $2k + 1$ words, such as $b^k, \\ldots, b, \\varepsilon, a, \\ldots, a^k$", points: 1}
          - {text: Gives a suffix that tells each pair apart, points: 2}
          - {text: Concludes that no two of them reach the same state, points: 1}
        solution: |
          For $-k \le i \le k$ let $x_i = a^i$ if $i \ge 0$, and $x_i = b^{-i}$ otherwise.
          If $i < j$, then $x_i a^{k-i} \in D_k$, but $x_j a^{k-i} \notin D_k$, since there
          $\#_a - \#_b = k + j - i > k$. So these $2k + 1$ words reach different states.

  - id: q4
    kind: cfg
    points: 2
    bonus: true
    target:
      one_of:
        - pattern: a^n b^{2n}
        - where: w = w^R
    solution: S -> aSbb | ε
