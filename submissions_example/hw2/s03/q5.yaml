start: AC
accept: [D, E]
transitions:
  AC: {a: B, b: AC}
  B: {a: B, b: D}
  D: {a: D, b: E}
  E: {a: D, b: E}
