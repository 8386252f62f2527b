#!/usr/bin/env bash
# Gradescope runs this once, when it builds the image. The system's Python is left as it is.
set -euo pipefail
cd "$(dirname "$0")"
[ -f requirements.txt ] || cd /autograder/source

if ! python3 -m venv venv >/dev/null 2>&1; then
  if command -v apt-get >/dev/null; then
    apt-get update -qq
    DEBIAN_FRONTEND=noninteractive apt-get install -y -qq python3 python3-venv
  else
    dnf install -y python3
  fi
  python3 -m venv --clear venv
fi
venv/bin/python -c 'import sys; sys.version_info >= (3, 10) or sys.exit("Python 3.10 or later is needed: choose a newer base image.")'
venv/bin/python -m pip install --quiet -r requirements.txt
venv/bin/python -c 'import grader; print(grader.load_assignment("assignment.yaml"))'
