q1: {p: [p, q, r], q: [q, r], r: [r], s: [s]}
q2:
  start: p
  accept: [p, q, r]
  transitions:
    p: {a: [p, s], b: q}
    q: {a: s, b: q}
    s: {b: r}
q3:
  start: "{p,q,r}"
  accept: ["{p,q,r}", "{p,q,r,s}", "{q,r}", "{r}"]
  transitions:
    "{p,q,r}": {a: "{p,q,r,s}", b: "{q,r}"}
    "{p,q,r,s}": {a: "{p,q,r,s}", b: "{q,r}"}
    "{q,r}": {a: "{s}", b: "{q,r}"}
    "{s}": {b: "{r}"}
    "{r}": {}
q4:
  start: en
  accept: [ey]
  transitions:
    en: {a: on, b: ey}
    ey: {a: on, b: ey}
    on: {a: en, b: oy}
    oy: {a: en, b: oy}
q5: [[A, C], [B], [D, E]]
q6:
  start: s
  accept: [e, y]
  transitions: {s: {ε: [e, n]}, e: {a: o, b: e}, o: {a: e, b: o}, n: {a: n, b: y}, y: {a: n, b: y}}
q7:
  start: e
  accept: [y]
  transitions: {e: {a: o, b: e, ε: n}, o: {a: e, b: o}, n: {a: n, b: y}, y: {a: n, b: y}}
q8: {start: s, accept: [s, z], transitions: {s: {ε: x}, x: {a: x, b: z}, z: {ε: x}}}
q9: {start: z, accept: [x], transitions: {z: {b: x}, x: {a: x}}}
q10: {start: x, accept: [x, d], transitions: {x: {a: x, b: z}, z: {"a,b": d}, d: {"a,b": d}}}
q11:
  start: 0
  accept: [2, 3, 5]
  transitions: {0: {ε: [1, 3]}, 1: {a: 2}, 3: {ε: 4}, 4: {b: 5}, 5: {ε: 4}}
q12:
  steps:
    - start: S
      accept: F
      transitions: {S: {a*b: y}, y: {b|aa*b: y, ε: F}}
    - start: S
      accept: F
      transitions: {S: {a*b(b|aa*b)*: F}}
  regex: a*b(b|aa*b)*
q13: {in: [a, ba], out: [ε]}
q14: {answer: no, witness: ab}
q15: [ε, a, ab]
q16:
  start: same
  accept: [once]
  transitions:
    same: {"a/a, b/b": same, "a/b, b/a": once}
    once: {"a/a, b/b": once}
q17: a*ba*
