PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
PIP := pip install --quiet --disable-pip-version-check --no-compile
GATE := $(BIN)/pytest -n 2 --dist worksteal --gate
# Z3 takes 16 MB for each question. Unless glibc keeps them, half of a proof's time is page faults.
export GLIBC_TUNABLES ?= glibc.malloc.hugetlb=1:glibc.malloc.trim_threshold=0x10000000:glibc.malloc.mmap_threshold=0x2000000
# Many containers set this, and then each of hundreds of processes would compile its imports anew.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: check lint test prove wheel installs deep mutants-proved mutants-kernel demo bench clean

# Side by side, because linting and compiling each leave a core idle. The wheel runs all of tests/,
# so in these folders only the tests that depend on the build run on the source as well.
ON_THE_WHEEL := $(addprefix tests/,adaptive api audit cli ranking verify)
check: $(VENV)/ready
	$(MAKE) -j3 lint test wheel SKIP="$(addprefix --ignore=,$(ON_THE_WHEEL))"
	$(BIN)/pytest -q -n 2 -m skipif tests/adaptive tests/api

lint: $(VENV)/ready
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --strict
	$(BIN)/lint-imports

test: $(VENV)/ready
	$(GATE) --gate-report=build/gate-check.md $(SKIP)

prove: $(VENV)/ready
	$(GATE) --gate-report=build/gate-prove.md --prove $(addprefix proofs_tests/,paper referee adaptive ranking)

wheel: $(VENV)/ready
	.ci/try-install $(BIN)/python wheel

installs: $(VENV)/ready
	.ci/try-install $(BIN)/python wheel sdist git pure no-compiler must-compile minimums

deep: $(VENV)/ready
	$(GATE) --gate-report=build/gate-deep.md --deep proofs_tests

mutants-proved: $(VENV)/ready
	$(BIN)/python -m proofs_tests.tools.mutation.proved

mutants-kernel: $(VENV)/ready
	$(BIN)/python -m proofs_tests.tools.generated holes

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
