# Every target installs what it needs into .venv first.
PYTHON ?= python3
BIN := $(if $(filter Windows_NT,$(OS)),.venv/Scripts,.venv/bin)
INSTALLED := .venv/installed

.PHONY: install map test lint bench test-cluster constraints

install: $(INSTALLED)

$(INSTALLED): pyproject.toml constraints.txt
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet uv
	$(BIN)/uv pip install --quiet --compile-bytecode --python $(BIN)/python \
		--constraint constraints.txt --editable ".[dev,tertiary,slurm]"
	touch $@

map: $(INSTALLED)
	$(BIN)/liqmap run

test: $(INSTALLED)
	$(BIN)/python -m pytest

lint: $(INSTALLED)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/snakefmt --check Snakefile workflow

constraints: $(INSTALLED)
	$(BIN)/uv pip compile --quiet --no-header --no-annotate --all-extras --universal \
		--python-version 3.11 pyproject.toml --output-file constraints.txt
