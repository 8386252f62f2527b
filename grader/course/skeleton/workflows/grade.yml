name: Grade
on: [push, workflow_dispatch]
permissions:
  contents: read
jobs:
  grade:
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
      - name: Validate the assignments
        run: grader validate assignments/*.yaml
      - name: Grade each assignment that has submissions
        run: |
          for assignment in assignments/*.yaml; do
            name=$(basename "$assignment" .yaml)
            work="submissions/$name"
            [ -e "$work" ] || work="$work.zip"
            [ -e "$work" ] || continue
            options=(-o "reports/$name")
            [ ! -e "overrides/$name.yaml" ] || options+=(--overrides "overrides/$name.yaml")
            [ ! -d "overrides/$name" ] || options+=(--overrides "overrides/$name")
            code=0
            grader grade "$assignment" "$work" "${options[@]}" || code=$?
            if [ "$code" = 3 ]; then
              echo "::warning::Some answers need a person. See the reports."
            elif [ "$code" != 0 ]; then
              exit "$code"
            fi
          done
      - uses: actions/upload-artifact@v6
        if: always()
        with:
          name: reports
          path: reports/
          if-no-files-found: ignore
