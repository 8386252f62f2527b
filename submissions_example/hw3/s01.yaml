q1:
  start: s
  transitions:
    s: {a/0: x, b/0: y}
    x: {a/1: x, b/0: y}
    y: {a/0: x, b/1: y}
q2:
  start: A
  outputs: {A: 0, B: 1, C: 2}
  transitions: {A: {a: B, b: A}, B: {a: C, b: B}, C: {a: A, b: C}}
q3:
  start: off
  accept: [on]
  transitions:
    off: {a: {off: 0.5, on: 0.5}, b: off}
    on: {a: on, b: off}
q4: {aa: 47/90, aba: 32/45}
q5:
  start: p
  accept: [f]
  bottom: Z
  transitions:
    p: {"a, ε -> A": p, "ε, ε -> ε": q}
    q: {"b, A -> ε": q, "ε, Z -> Z": f}
    f: {"b, ε -> ε": f}
q6: P -> ε | aPa | bPb
q7: S -> aSbS | bSaS | ε
q8: {word: a^k b^k b^k a^k, repeats: 2}
