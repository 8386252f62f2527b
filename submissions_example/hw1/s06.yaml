q1:
  start: x
  accept: [z]
  transitions:
    x: {0: y, 1: x}
    y: {0: y, 1: z}
    z: {0: y, 1: x}
q3:
  start: a
  accept: [c]
  transitions:
    a: {0: a, 1: [a, b]}
    b: {"0,1": c}
q4: 0*(10*){2}
q5: (0+10)*(1+eps)
q6:
  start: [guess, even]
  accept: [done, odd]
  transitions:
    guess: {"0,1": guess, 0001: done}
    even: {"0,1": odd}
    odd: {"0,1": even}
