q1: E => E+T => T+T => F+T => a+T => a+F*T => a+a*T => a+a*F => a+a*a
q2: |
  S => if c then S else S => if c then if c then S else S => if c then if c then x else S => if c then if c then x else x
  S => if c then S else S => if c then S else x => if c then if c then S else x => if c then if c then x else x
q3: S -> SS | (S) | ε
q4:
  steps:
    no empty rules: |
      S -> ASA | AS | SA | aB
      A -> B | S
      B -> b
    no unit rules: |
      S -> ASA | AS | SA | aB
      A -> b | ASA | AS | SA | aB
      B -> b
  grammar: |
    S -> AT | AS | SA | UB
    A -> b | AT | AS | SA | UB
    T -> SA
    U -> a
    B -> b
q5:
  table:
    - [[B], [A, C], [A, C], [B], [A, C]]
    - [[S, A], [B], [S], [S, A]]
    - [[], [], [B]]
    - [[], [S, A, C]]
    - [[S, A, C]]
  answer: yes
q6:
  prefix: a^i
  suffix: a^i
q7:
  word: a^p b a^p b
q8:
  word: a^p b^p c^p
  repeats: 2
q9: "{p} -a-> {p, q} -b-> {p, r} -a-> {p, q, r, s} -a-> {p, q, r, s}"
q10: q0 a b ⊢ X q1 b ⊢ X q2 Y ⊢ q2 X Y ⊢ X q0 Y ⊢ X Y q3 _ ⊢ X Y _ done _
q11: {in: [ab], out: [aa], loops: [abb]}
q12:
  start: next
  accept: [done]
  transitions:
    next: {"a -> X, R": find_b, "Y -> R": rest, "_ -> R": done}
    find_b: {"a,Y -> R": find_b, "b -> Y, R": find_c}
    find_c: {"b,Z -> R": find_c, "c -> Z, L": back}
    back: {"a,b,Y -> L": back, "X -> R": next}
    rest: {"Y,Z -> R": rest, "_ -> R": done}
q13:
  start: q0
  accept: [q3]
  transitions:
    q0: {"0,1 -> R": q0, "_ -> L": q1}
    q1: {"1 -> 0, L": q1, "0 -> 1, L": q2}
    q2: {"0,1 -> L": q2, "_ -> R": q3}
