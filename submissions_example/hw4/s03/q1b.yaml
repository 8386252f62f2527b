start: s
accept: [ba, bb]
transitions:
  s: {a: s, b: ab}
  ab: {a: ba, b: bb}
  ba: {a: s, b: ab}
  bb: {a: ba, b: bb}
