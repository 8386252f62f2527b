check:
  image: python:3.12
  script:
    - python -I -m pip install --quiet .grader/*.whl
    - python -I -m pip install --quiet --only-binary=pygraphviz "pygraphviz>=2" || echo "Pages will show tables in place of diagrams."
    - grader check assignment.yaml --format junit --html feedback.html > junit.xml
  artifacts:
    when: always
    paths: [feedback.html]
    reports:
      junit: junit.xml
