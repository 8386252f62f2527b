format: 1
id: hw2
title: Constructions
alphabet: [a, b]
feedback: solution
questions:
  - id: q1
    kind: closure
    given: &nfa
      automaton:
        start: p
        accept: [r]
        transitions:
          p: {a: p, ε: q}
          q: {b: q, a: s, ε: r}
          s: {b: r}
  - {id: q2, kind: remove_epsilon, given: *nfa}
  - {id: q3, kind: subset, points: 3, given: *nfa}

  - id: q4
    kind: product
    points: 3
    operation: intersection
    given:
      - &even_a
        automaton: {start: e, accept: [e], transitions: {e: {a: o, b: e}, o: {a: e, b: o}}}
      - &ends_b
        automaton: {start: n, accept: [y], transitions: {n: {a: n, b: y}, y: {a: n, b: y}}}

  - id: q5
    kind: minimize
    points: 3
    given:
      automaton:
        start: A
        accept: [D, E]
        transitions:
          A: {a: B, b: C}
          B: {a: B, b: D}
          C: {a: B, b: C}
          D: {a: D, b: E}
          E: {a: D, b: E}
          F: {a: A, b: D}

  - {id: q6, kind: union, given: [*even_a, *ends_b]}
  - {id: q7, kind: concat, given: [*even_a, *ends_b]}
  - id: q8
    kind: star
    given: &a_star_b
      automaton: {start: x, accept: [z], transitions: {x: {a: x, b: z}}}
  - {id: q9, kind: reverse, given: *a_star_b}
  - {id: q10, kind: complement, given: *a_star_b}

  - {id: q11, kind: regex_to_nfa, points: 2, shape: true, given: {regex: a|b*}}
  - {id: q12, kind: eliminate, points: 3, given: *ends_b}

  - {id: q13, kind: words, in: 2, out: 1, shortest: true, given: {regex: (ab|b)*a}}
  - {id: q14, kind: decide, problem: inclusion, given: [{regex: (ab)*}, *even_a]}
  - {id: q15, kind: distinguish, size: 3, given: {ends_with: ab}}

  - id: q16
    kind: relation
    prompt: Give an automaton on pairs that relates two words if they differ in exactly one place.
    points: 2
    target: {regex: (a/a | b/b)* (a/b | b/a) (a/a | b/b)*}

  - id: q17
    kind: regex
    prompt: Give a regex for the words that come from a word in `a*` by changing exactly one symbol.
    target:
      post:
        of: {regex: a*}
        by: {regex: (a/a | b/b)* (a/b | b/a) (a/a | b/b)*}
