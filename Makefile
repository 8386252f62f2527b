PYTHON ?= python3
VENV := .venv
BIN := $(VENV)/bin
LOWEST := $(VENV)/lowest

.PHONY: demo workbook tools test test-lowest lint lint-python lint-scripts bench example schema

demo: $(VENV)/.product
	$(BIN)/grader grade assignments/hw1.yaml submissions_example/hw1 -o reports/hw1

# The example's workbook, with the checker in it. The first run downloads that, into a cache.
workbook: $(VENV)/.workbook
	$(BIN)/grader publish assignments/hw1.yaml --open -o reports/workbook

# It builds the workbook first, so that the tests' processes do not each compile the checker.
# There is one process more than there are cores, as many tests wait for a browser or an installer.
test: $(VENV)/.test workbook
	$(BIN)/pytest -n $$($(BIN)/python -c 'import os; print(os.cpu_count() + 1)') --dist worksteal

# The tests that lean most on other libraries, with each library at its lowest declared version.
# The committed schema is left out, as its text is that of the newest pydantic.
test-lowest: $(VENV)/.test
	$(PYTHON) -m venv --clear --without-pip $(LOWEST)
	$(BIN)/uv pip install --quiet --native-tls --python $(LOWEST) --resolution lowest-direct -e '.[test]'
	$(LOWEST)/bin/pytest -k 'not shipped_schema_is_current' \
		tests/assignment tests/cli tests/test_released.py tests/test_public_names.py \
		tests/classroom/test_batch.py tests/classroom/test_similarity.py \
		tests/exercises/test_regex_to_nfa.py

lint: lint-python lint-scripts

lint-python: $(VENV)/.lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-logo

lint-scripts: node_modules/.installed
	npm run --silent lint

bench: $(VENV)/.bench $(VENV)/.workbook
	$(BIN)/python -m benchmarks

# Rewrites the committed reports, which a test compares with a fresh run.
example: $(VENV)/.product
	$(BIN)/grader grade assignments/hw1.yaml submissions_example/hw1 -o reports/example

schema: $(VENV)/.product
	$(BIN)/python -m grader.assignment.schema > grader/assignment/schema.json

node_modules/.installed: package.json
	npm install --no-audit --no-fund --loglevel=error
	touch $@

$(VENV)/.product: pyproject.toml
	$(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install --quiet -e .
	touch $@

$(VENV)/.test $(VENV)/.lint $(VENV)/.bench $(VENV)/.workbook: $(VENV)/.%: $(VENV)/.product
	$(BIN)/python -m pip install --quiet -e '.[$*]'
	touch $@

# The three extras that the checks need, in one go. uv takes a fraction of pip's time for them.
tools:
	$(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install --quiet uv
	$(BIN)/uv pip install --quiet --native-tls --python $(VENV) -e '.[lint,test,workbook]'
	touch $(VENV)/.product $(VENV)/.lint $(VENV)/.test $(VENV)/.workbook
