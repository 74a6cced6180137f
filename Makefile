# Each target installs what it needs: system packages with apt-get, and Python packages in .venv.
PYTHON ?= python3
BIN := .venv/bin
RUN_PACKAGES := libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 fonts-dejavu-core fonts-noto-core fonts-noto-cjk
TEST_PACKAGES := chromium libreoffice-calc poppler-utils
WHOLE_COMMANDS := cli desk flows formats interface

.PHONY: demo install test quick-test lint constraints run-packages test-packages

demo: install
	$(BIN)/nursesched demo

install: run-packages .venv/installed

test: install test-packages .venv/installed-dev
	$(BIN)/pytest -n 2

quick-test: install test-packages .venv/installed-dev
	$(BIN)/pytest -n 2 -m "not server" $(addprefix --ignore tests/,$(WHOLE_COMMANDS))

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# Keeps the pins that still fit. Delete constraints.txt first to renew them all.
constraints: $(BIN)/uv
	$(BIN)/uv pip compile --quiet --universal --python-version 3.11 --all-extras --group dev --no-header --no-annotate \
		pyproject.toml -o constraints.txt

run-packages:
	@sh .ci/system-packages $(RUN_PACKAGES)

test-packages:
	@sh .ci/system-packages $(TEST_PACKAGES)

$(BIN)/uv:
	@$(PYTHON) -c "import sys; sys.exit(0 if (3, 11) <= sys.version_info < (3, 15) else 'nursesched needs Python 3.11 to 3.14: make PYTHON=...')"
	@$(PYTHON) -c "import ensurepip" 2>/dev/null || sh .ci/system-packages python3-venv
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet uv

# Without compiled bytecode, the first imports are three times slower.
INSTALL := $(BIN)/uv pip install --quiet --python $(BIN)/python --compile-bytecode --constraints constraints.txt

.venv/installed: $(BIN)/uv pyproject.toml constraints.txt
	$(INSTALL) --editable .
	@touch $@

.venv/installed-dev: .venv/installed
	$(INSTALL) --editable ".[dask]" --group dev
	@touch $@
