PYTHON ?= python3
BIN := .venv/bin
PEERS_PYTHON ?= python3.11
PEERS_VENV ?= .venv/peers

.PHONY: run test test-all lint lint-scripts bench bench-peers docs image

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

lint-scripts: .ci/scripts/node_modules
	$</.bin/biome ci assets
	$</.bin/tsc --project .ci/scripts

bench: .venv/dev-ready
	$(BIN)/python -m benchmarks $(ARGS)

bench-peers: .venv/run-ready $(PEERS_VENV)/ready
	PEERS_VENV=$(PEERS_VENV) $(BIN)/python -m benchmarks.peers $(ARGS)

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

.ci/scripts/node_modules: .ci/scripts/package.json
	npm install --prefix .ci/scripts --no-package-lock --no-audit --no-fund --silent
	@touch $@

$(PEERS_VENV)/ready: benchmarks/peers/requirements.txt | $(BIN)/python
	@$(PEERS_PYTHON) -c 'import sys; sys.exit(sys.version_info[:2] != (3, 11))' || { echo "dolo needs Python 3.11. Name one with: make bench-peers PEERS_PYTHON=/path/to/python3.11"; exit 1; }
	$(PEERS_PYTHON) -m venv $(PEERS_VENV)
	$(PEERS_VENV)/bin/python -m pip install --quiet --no-deps --no-compile --requirement $<
	@touch $@
