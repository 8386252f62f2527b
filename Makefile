PYTHON ?= python3
VENV := .venv
BIN := $(VENV)/bin

.PHONY: demo test lint bench example schema

demo: $(VENV)/.product
	$(BIN)/grader grade assignments/hw1.yaml submissions_example/hw1 -o reports/hw1

test: $(VENV)/.test
	$(BIN)/pytest -n auto --dist worksteal

lint: $(VENV)/.lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-logo

bench: $(VENV)/.bench
	$(BIN)/python -m benchmarks

# Rewrites the committed reports, which a test compares with a fresh run.
example: $(VENV)/.product
	$(BIN)/grader grade assignments/hw1.yaml submissions_example/hw1 -o reports/example

schema: $(VENV)/.product
	$(BIN)/python -m grader.assignment.schema > grader/assignment/schema.json

$(VENV)/.product: pyproject.toml
	$(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install --quiet -e .
	touch $@

$(VENV)/.test $(VENV)/.lint $(VENV)/.bench: $(VENV)/.%: $(VENV)/.product
	$(BIN)/python -m pip install --quiet -e '.[$*]'
	touch $@
