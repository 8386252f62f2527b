q1:
  start: s
  transitions:
    s: {a/0: x, b/0: y}
    x: {a/1: x, b/0: y}
    y: {a/0: y, b/1: y}
q2:
  start: A
  outputs: {A: 0, B: 1, C: 2}
  transitions: {A: {a: B, b: A}, B: {a: C, b: B}, C: {a: B, b: C}}
q3:
  states: [off, on]
  start: off
  accept: [on]
  matrices:
    a: [[1/2, 1/2], [1/2, 1/2]]
    b: [[1, 0], [1, 0]]
q4: {aa: 0.52, aba: 32/45}
q5:
  start: p
  accept: [f]
  bottom: Z
  transitions:
    p: {"a, ε -> A": p, "ε, ε -> ε": q}
    q: {"b, A -> ε": q, "ε, Z -> Z": f}
q6: S -> aSa | bSb | a | ε
q7: S -> aSb | bSa | ε
q8: {word: a^k a^k, repeats: 2}
