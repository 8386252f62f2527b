q1:
  a: (a|b)*a(a|b)
  b:
    start: bb
    accept: [bb, ba]
    transitions:
      bb: {a: ba, b: bb}
      ba: {a: aa, b: ab}
      aa: {a: aa, b: ab}
      ab: {a: ba, b: bb}
  c: 4
q2:
  start: off
  accept: [off, warm]
  transitions:
    off: {a: cold, b: off}
    cold: {a: warm}
    warm: {a: warm, b: off}
q3:
  a: (ab|ba)*(a|b|ε)
  b: |
    Take the 2k+1 words b^k, ..., b, ε, a, ..., a^k, and let d(x) = #a(x) - #b(x).
    If d(x) < d(y), append z = a^(k - d(x)). Then xz is in D_k and yz is not.
    So x and y reach different states, and there are at least 2k+1 states.
q4: S -> aSa | bSb | a | b | ε
