start: A
accept: [A, C]
transitions:
  A: {a: B, b: A}
  B: {a: C, b: A}
  C: {a: C, b: A}
