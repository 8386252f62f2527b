start: level
accept: [level, ahead, behind]
transitions:
  level: {a: ahead, b: behind}
  ahead: {b: level}
  behind: {a: level}
