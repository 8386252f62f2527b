format: 1
id: hw5
title: "Homework 5: Grammars, arguments and Turing machines"
markup: markdown
questions:
  - id: q1
    kind: derivation
    points: 4
    alphabet: [a, +, "*", "(", ")"]
    given:
      grammar: |
        E -> E+T | T
        T -> T*F | F
        F -> (E) | a
    word: a+a*a
    order: leftmost

  - id: q2
    kind: ambiguity
    points: 4
    alphabet: [if, c, then, else, x]
    given:
      grammar: S -> if c then S | if c then S else S | x

  - id: q3
    kind: cfg
    points: 4
    alphabet: ["(", ")"]
    prompt: Give a grammar for the words of balanced parentheses, such as `(())()` and the empty word.
    target: {grammar: S -> (S)S | ε}
    require: {unambiguous: true}

  - id: q4
    kind: chomsky
    points: 8
    alphabet: [a, b]
    given:
      grammar: |
        S -> ASA | aB
        A -> B | S
        B -> b | ε

  - id: q5
    kind: cyk
    points: 8
    alphabet: [a, b]
    given:
      grammar: |
        S -> AB | BC
        A -> BA | a
        B -> CC | b
        C -> AB | a
    word: baaba

  - id: q6
    kind: fooling
    alphabet: [a, b]
    points: 3
    target: {pattern: w w}

  - id: q7
    kind: pumping
    lemma: context_free
    alphabet: [a, b]
    target: {pattern: w w}
    solution: {word: a^k b^k a^k b^k}

  - id: q8
    kind: pumping
    lemma: context_free
    alphabet: [a, b, c]
    target: {pattern: a^i b^j c^k, where: i <= j <= k}

  - id: q9
    kind: trace
    points: 4
    alphabet: [a, b]
    given:
      automaton:
        start: p
        accept: [s]
        transitions:
          p: {a: [p, q], b: p}
          q: {b: r, ε: r}
          r: {a: s}
    word: abaa
    form: sets

  - id: q10
    kind: trace
    points: 5
    alphabet: [a, b]
    given:
      automaton:
        start: q0
        accept: [done]
        transitions:
          q0: {"a -> X, R": q1, "Y -> R": q3}
          q1: {"a,Y -> R": q1, "b -> Y, L": q2}
          q2: {"a,Y -> L": q2, "X -> R": q0}
          q3: {"Y -> R": q3, "_ -> R": done}
    word: ab

  - id: q11
    kind: words
    points: 3
    alphabet: [a, b]
    given:
      automaton:
        start: s
        accept: [done]
        transitions:
          s: {"a -> R": s, "b -> R": t}
          t: {"a -> L": s, "b -> R": t, "_ -> S": done}
    in: 1
    out: 1
    loops: 1

  - id: q12
    kind: turing
    points: 4
    alphabet: [a, b, c]
    target: {pattern: a^n b^n c^n}
    require: {halts: true, deterministic: true, max_tapes: 1}

  - id: q13
    kind: turing
    points: 3
    alphabet: [0, 1]
    prompt: Give a Turing machine that turns a binary numeral for $n$ into one for $n + 1$. Keep any leading zeros that the carry does not reach.
    inputs: {length: {min: 1}}
    computes:
      automaton:
        start: right
        accept: [done]
        transitions:
          right: {"0,1 -> R": right, "_ -> L": carry}
          carry: {"1 -> 0, L": carry, "0,_ -> 1, L": done}
