check:
  image: python:3.12
  script:
    - python -I -m pip install --quiet .grader/*.whl
    - grader check assignment.yaml --format junit --html feedback.html > junit.xml
  artifacts:
    when: always
    paths: [feedback.html]
    reports:
      junit: junit.xml
