q1:
  start: none_yet
  accept: [seen01]
  transitions:
    none_yet: {0: seen0, 1: none_yet}
    seen0: {0: seen0, 1: seen01}
    seen01: {0: seen01, 1: seen01}
q2:
  start: 0
  accept: [0]
  transitions:
    0: {0: 0, 1: 1}
    1: {0: 2, 1: 3}
    2: {0: 4, 1: 0}
    3: {0: 1, 1: 2}
    4: {0: 3, 1: 4}
q3:
  start: a
  accept: [d]
  transitions:
    a: {0: a, 1: [a, b]}
    b: {0: c, 1: c}
    c: {0: d, 1: d}
q4: 0*10*10*
q5: (0+10+11)*(1+ε)
q6: (0|1)*0001
