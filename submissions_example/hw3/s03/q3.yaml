states: [x, y]
start: x
accept: [y]
matrices:
  a: [[1/2, 1/3], [0, 1]]
  b: [[1, 0], [1, 0]]
