PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
PIP := pip install --quiet --disable-pip-version-check
GATE := $(BIN)/pytest -n 2 --dist worksteal --gate

.PHONY: check lint test prove wheel installs deep mutants mutants-proved mutants-referee mutants-kernel demo bench clean

# Side by side, because linting and compiling each leave a core idle. The wheel runs all of tests/,
# so the folders that never patch compiled code need not run on the source as well.
check: $(VENV)/ready
	$(MAKE) -j3 lint test wheel SKIP="$(addprefix --ignore=tests/,audit cli ranking)"

lint: $(VENV)/ready
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --strict
	$(BIN)/lint-imports

test: $(VENV)/ready
	$(GATE) --gate-report=build/gate-check.md $(SKIP)

prove: $(VENV)/ready
	$(GATE) --gate-report=build/gate-prove.md --prove proofs_tests/test_proofs.py proofs_tests/test_boundary.py

wheel: $(VENV)/ready
	.ci/try-install $(BIN)/python wheel

installs: $(VENV)/ready
	.ci/try-install $(BIN)/python wheel sdist git pure no-compiler must-compile minimums

deep: $(VENV)/ready
	$(GATE) --gate-report=build/gate-deep.md --deep proofs_tests/test_obligations.py

mutants: .venv-mutants/ready
	.venv-mutants/bin/python proofs_tests/mutation/run.py

mutants-referee: .venv-mutants/ready
	.venv-mutants/bin/python proofs_tests/mutation/run.py --referee

.venv-mutants/ready: pyproject.toml
	$(PYTHON) -m venv .venv-mutants
	.venv-mutants/bin/$(PIP) mutmut==3.10.0 rich typer \
		$$(grep -oE '(crosshair-tool|cvc5|hypothesis|pytest|z3-solver)==[0-9.]+' pyproject.toml)
	touch $@

mutants-proved: $(VENV)/ready
	$(BIN)/python -m proofs_tests.mutation.proved

mutants-kernel: $(VENV)/ready
	$(BIN)/python -m proofs_tests.generated holes

demo: $(VENV)/ready
	$(BIN)/lesort audit
	$(BIN)/python examples/demo.py

# An environment of its own, because this one must be compiled.
bench:
	$(PYTHON) -m venv .venv-bench
	.venv-bench/bin/$(PIP) ".[bench]"
	.venv-bench/bin/python -m benchmarks --plot docs --guesses $(GUESSES)

# Pure and editable, because the proofs read and patch the source.
$(VENV)/ready: pyproject.toml
	$(PYTHON) -m venv $(VENV)
	LESORT_PURE=1 $(BIN)/$(PIP) --editable ".[dev]"
	touch $@

clean:
	rm -rf .venv* build dist *.egg-info
