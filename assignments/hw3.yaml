format: 1
id: hw3
title: Beyond finite automata
alphabet: [a, b]
questions:
  - id: q1
    kind: mealy
    prompt: Give a Mealy machine that writes `1` when a symbol repeats the one before it, and else `0`.
    points: 3
    output_alphabet: [0, 1]
    require: {minimal: true}
    target:
      automaton:
        start: first
        transitions:
          first: {a/0: after_a, b/0: after_b}
          after_a: {a/1: after_a, b/0: after_b}
          after_b: {a/0: after_a, b/1: after_b}

  - id: q2
    kind: moore
    prompt: Give a Moore machine whose states write the number of `a`s read so far, modulo 3.
    points: 3
    target:
      automaton:
        start: r0
        outputs: {r0: 0, r1: 1, r2: 2}
        transitions:
          r0: {a: r1, b: r0}
          r1: {a: r2, b: r1}
          r2: {a: r0, b: r2}

  - id: q3
    kind: probabilistic
    prompt: Each `a` lights a lamp with probability 1/2, and `b` puts it out. Accept if it is lit.
    points: 3
    target:
      automaton:
        states: [dark, lit]
        start: dark
        accept: [lit]
        matrices:
          a: [[1/2, 1/2], [0, 1]]
          b: [[1, 0], [1, 0]]

  - id: q4
    kind: probability
    points: 2
    words: [aa, aba]
    given:
      automaton:
        start: p
        accept: [q]
        transitions:
          p: {a: {p: 2/3, q: 1/3}, b: q}
          q: {a: {p: 0.1, q: 0.9}, b: p}

  - id: q5
    kind: pda
    points: 4
    target: {pattern: a^n b^m, where: n <= m}

  - id: q6
    kind: cfg
    prompt: Give a grammar for the palindromes of even length.
    points: 4
    target: {grammar: S -> aSa | bSb | ε}

  - id: q7
    kind: cfg
    points: 4
    target: {where: count(a) = count(b)}

  - id: q8
    kind: pumping
    points: 4
    target: {pattern: w w^R}
    solution: {word: a^k b b a^k, repeats: 0}
