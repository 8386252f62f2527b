q1:
  start: a
  accept: [c]
  transitions:
    a: {0: b, 1: a}
    b: {0: b, 1: c}
    c: {0: b, 1: c}
q2: (0|10*1)*
