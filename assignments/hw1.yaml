format: 1
id: hw1
title: Regular languages
alphabet: [0, 1]
questions:
  - id: q1
    kind: dfa
    points: 10
    target: {ends_with: 01}
    examples: {accept: [01, 1101], reject: [ε, 10]}

  - id: q2
    kind: dfa
    prompt: Give the minimal DFA for the binary numbers that are divisible by 5. The empty word counts as 0.
    points: 10
    target: {divisible_by: 5}
    require: {complete: true, minimal: true}

  - id: q3
    kind: nfa
    prompt: Give an NFA for the words whose third symbol from the end is 1.
    points: 10
    target: {regex: (0|1)*1(0|1)(0|1)}
    require: {max_states: 4}
    mistakes:
      - target: {regex: (0|1)(0|1)1(0|1)*}
        message: You checked the third symbol from the start. Let the NFA guess where the end is.
        credit: 0.3

  - id: q4
    kind: regex
    points: 5
    target:
      count: {of: 1, is: 2}
    solution: 0*10*10*

  - id: q5
    kind: regex
    prompt: Give a regular expression for the words in which no two 1s stand side by side.
    points: 5
    plus: union
    target:
      not: {contains: 11}
    require: {max_length: 30}
    solution: (0+10)*(1+ε)

  - id: q6
    kind: regular
    points: 10
    target:
      any_of:
        - ends_with: 0001
        - length: {mod: 2, is: 1}
