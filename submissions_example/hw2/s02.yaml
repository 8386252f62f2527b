q1: {p: [p, q], q: [q, r], r: [r], s: [s]}
q2:
  start: p
  accept: [r]
  transitions:
    p: {a: [p, q, r, s], b: [q, r]}
    q: {a: s, b: [q, r]}
    s: {b: r}
q3:
  start: pqr
  accept: [pqr, pqrs, qr, r]
  transitions:
    pqr: {a: pqrs, b: qr}
    pqrs: {a: pqrs, b: qr}
    qr: {a: s, b: qr}
    s: {b: qr}
q4:
  start: (e,n)
  accept: [(e,n), (e,y), (o,y)]
  transitions:
    (e,n): {a: "(o,n)", b: "(e,y)"}
    (e,y): {a: "(o,n)", b: "(e,y)"}
    (o,n): {a: "(e,n)", b: "(o,y)"}
    (o,y): {a: "(e,n)", b: "(o,y)"}
q5: [[A, B, C], [D, E]]
q6:
  start: e
  accept: [e, y]
  transitions: {e: {a: o, b: e, ε: n}, o: {a: e, b: o}, n: {a: n, b: y, ε: e}, y: {a: n, b: y}}
q7:
  start: e
  accept: [e, y]
  transitions: {e: {a: o, b: e, ε: n}, o: {a: e, b: o}, n: {a: n, b: y}, y: {a: n, b: y}}
q8: {start: x, accept: [x, z], transitions: {x: {a: x, b: z}, z: {ε: x}}}
q9: {start: x, accept: [z], transitions: {x: {a: x, b: z}}}
q10: {start: x, accept: [x], transitions: {x: {a: x, b: z}}}
q11: {start: 0, accept: [0, 1, 2], transitions: {0: {a: 1, b: 2}, 2: {b: 2}}}
q12:
  steps:
    - start: S
      accept: F
      transitions: {S: {a*b: y}, y: {b|ab: y, ε: F}}
    - start: S
      accept: F
      transitions: {S: {a*b(b|ab)*: F}}
  regex: a*b(b|ab)*
q13: {in: [a, aba], out: [b]}
q14: {answer: no, witness: abab}
q15: [a, ba, ab]
q16:
  start: same
  accept: [once]
  transitions:
    same: {"a/a, b/b": same, a/b: once}
    once: {"a/a, b/b": once}
q17: a*b
