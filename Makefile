PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin

.PHONY: check lint test demo clean

check: lint test

lint: $(VENV)/ready
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --strict

test: $(VENV)/ready
	$(BIN)/pytest

# Pure and editable, because the proofs read and patch the source.
$(VENV)/ready: pyproject.toml
	$(PYTHON) -m venv $(VENV)
	LESORT_PURE=1 $(BIN)/pip install --quiet --disable-pip-version-check --editable ".[dev]"
	touch $@

clean:
	rm -rf $(VENV) build dist *.egg-info
