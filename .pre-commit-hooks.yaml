- id: grader-check
  name: check automata homework
  description: Checks the answers in the repository against the assignment.
  entry: grader check
  args: [assignment.yaml]
  language: python
  pass_filenames: false
  always_run: true
- id: grader-validate
  name: validate automata assignments
  description: Checks the assignments that changed.
  entry: grader validate
  language: python
  files: ^assignments/[^/]+\.ya?ml$
