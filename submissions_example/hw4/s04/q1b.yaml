start: p
accept: [r]
transitions:
  p: {a: [p, q], b: p}
  q: {a: r, b: r}
