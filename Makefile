# Every target installs what it needs into .venv first.
PYTHON ?= python3
BIN := $(if $(filter Windows_NT,$(OS)),.venv/Scripts,.venv/bin)
INSTALLED := .venv/installed

.PHONY: install map test lint bench validation test-cluster constraints mutants platforms

# Each job of a run starts Python anew, so bytecode matters even where it is not written by default.
install: $(INSTALLED)
	@$(BIN)/python -m compileall -q src

$(INSTALLED): pyproject.toml constraints.txt
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet uv
	$(BIN)/uv pip install --quiet --compile-bytecode --python $(BIN)/python \
		--constraint constraints.txt --editable ".[dev,tertiary,slurm]"
	touch $@

map: install
	$(BIN)/liqmap run

# OpenSees restricts commercial use (docs/dynamic.md), so only the tests install it.
.venv/installed-dynamic: $(INSTALLED)
	$(BIN)/uv pip install --quiet --compile-bytecode --python $(BIN)/python \
		--constraint constraints.txt --editable ".[dynamic]"
	touch $@

test: install .venv/installed-dynamic
	$(BIN)/python -m pytest --numprocesses 2 --dist loadgroup

node_modules: package.json
	npm install --silent --no-package-lock
	touch $@

lint: $(INSTALLED) node_modules
	npm run --silent lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/mypy --platform win32 --cache-dir .mypy_cache/win32
	$(BIN)/lint-imports
	$(BIN)/snakefmt --check Snakefile

platforms: $(INSTALLED)
	$(BIN)/python -m tools.platforms

# The benchmarks need the real data that docs/performance.md describes.
DATA ?= ../shared/data

bench: install
	OPENBLAS_NUM_THREADS=1 $(BIN)/python -m benchmarks.speed $(DATA) $(PARTS)

validation: $(INSTALLED)
	OPENBLAS_NUM_THREADS=1 $(BIN)/python -m benchmarks.validation $(DATA)
	$(BIN)/python -m benchmarks.terrain $(DATA)

# Outside CI: about a quarter of an hour. MODULES='ground/*' narrows it.
mutants: install
	$(BIN)/uv pip install --quiet --python $(BIN)/python --constraint constraints.txt --editable ".[mutants]"
	OPENBLAS_NUM_THREADS=1 $(BIN)/python -m tools.mutation $(if $(MODULES),'$(MODULES)')

test-cluster: install
	command -v slurmctld || (apt-get update -qq && apt-get install -y --no-install-recommends slurm-wlm munge)
	$(BIN)/python -m tools.local_slurm

constraints: $(INSTALLED)
	$(BIN)/uv pip compile --quiet --no-header --no-annotate --all-extras --universal \
		--python-version 3.11 pyproject.toml --output-file constraints.txt
