start: r0
accept: [r0]
transitions:
  r0: {0: r0, 1: r1}
  r1: {0: r2, 1: r3}
  r2: {0: r4, 0: r0}
  r3: {0: r1, 1: r2}
  r4: {0: r3, 2: r4}
