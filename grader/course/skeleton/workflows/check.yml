name: Check
on: [push, workflow_dispatch]
permissions:
  contents: read
jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: "3.12"
      - name: Install the grader
        run: |
          python -I -m pip install --quiet .grader/*.whl
          python -I -m pip install --quiet --only-binary=pygraphviz "pygraphviz>=2" || echo "Pages will show tables in place of diagrams."
      - name: Check the answers
        run: grader check assignment.yaml --format github --html feedback.html
      - uses: actions/upload-artifact@v6
        if: always()
        with:
          name: feedback
          path: feedback.html
