# yaml-language-server: $schema=../assignment.schema.json
format: 1
title: Homework 1
markup: markdown  # texts may hold $maths$, **emphasis**, lists and pictures
alphabet: [0, 1]
feedback: hint
questions:
  - id: q1
    kind: dfa
    points: 10
    target: {ends_with: "01"}
    require: {complete: true}
    examples: {accept: ["01", "1101"], reject: [ε, "10"]}

  - id: q2
    kind: regex
    prompt: |
      Give a regular expression for the words with an **even** number of 1s:
      $$L = \{w \in \{0,1\}^* \mid \#_1(w) \bmod 2 = 0\}$$
    points: 5
    target:
      count: {of: 1, mod: 2, is: 0}
    solution: (0|10*1)*
