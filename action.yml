name: Check automata homework
description: Checks a repository's answers against an assignment, with annotations and a summary.
inputs:
  assignment:
    description: The assignment, usually a sealed handout.
    default: assignment.yaml
  path:
    description: The folder or file that holds the answers.
    default: .
  html:
    description: Where to write the feedback as a page. By default there is none.
    default: ""
  require-correct:
    description: With false, the step fails only if the check itself cannot run.
    default: "true"
outputs:
  correct:
    description: true if every answer is correct, else false.
    value: ${{ steps.check.outputs.correct }}
runs:
  using: composite
  steps:
    - name: Check the answers
      id: check
      shell: bash
      env:
        ACTION_PATH: ${{ github.action_path }}
        ASSIGNMENT: ${{ inputs.assignment }}
        ANSWERS: ${{ inputs.path }}
        HTML: ${{ inputs.html }}
        REQUIRE_CORRECT: ${{ inputs.require-correct }}
      run: |
        environment="${RUNNER_TEMP:-$(mktemp -d)}/automata-grader"
        "$(command -v python3 || command -v python)" -I -m venv "$environment"
        bin="$environment/bin"
        [ -d "$bin" ] || bin="$environment/Scripts"
        # -I keeps Python from importing a file of the student's in place of a module.
        "$bin/python" -I -m pip install --quiet "$ACTION_PATH"
        code=0
        "$bin/grader" check --format github ${HTML:+--html "$HTML"} -- "$ASSIGNMENT" "$ANSWERS" || code=$?
        echo "correct=$([ "$code" = 0 ] && echo true || echo false)" >> "$GITHUB_OUTPUT"
        if [ "$REQUIRE_CORRECT" = false ] && { [ "$code" = 1 ] || [ "$code" = 3 ]; }; then code=0; fi
        exit "$code"
