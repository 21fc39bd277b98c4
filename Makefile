PYTHON ?= python3
BIN := .venv/bin

.PHONY: run test test-all lint bench docs image

run: .venv/run-ready
	$(BIN)/python app.py $(ARGS)

test: .venv/dev-ready
	$(BIN)/python -m pytest -m "not slow" $(ARGS)

test-all: test
	$(BIN)/python -m pytest -m slow $(ARGS)

lint: .venv/dev-ready
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: .venv/dev-ready
	$(BIN)/python -m benchmarks $(ARGS)

docs: .venv/dev-ready
	$(BIN)/python -m docs.generate

image:
	.ci/image/run $(ARGS)

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 or later is needed. Name one with: make PYTHON=python3.12")'
	$(PYTHON) -m venv .venv

.venv/run-ready: requirements.txt pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable .
	@touch $@

.venv/dev-ready: requirements.txt pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable ".[dev]"
	@touch $@ .venv/run-ready
