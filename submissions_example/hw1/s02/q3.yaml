start: p
accept: [s]
transitions:
  p: {0: p, 1: [p, q]}
  q: {"0,1": r}
  r: {0: s}
