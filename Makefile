# Each target installs what it needs: system packages with apt-get, and Python packages in .venv.
PYTHON ?= python3
BIN := .venv/bin
RUN_PACKAGES := libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 fonts-dejavu-core fonts-noto-core fonts-noto-cjk
TEST_PACKAGES := chromium libreoffice-calc poppler-utils

.PHONY: demo install test quick-test lint constraints run-packages test-packages

demo: install
	$(BIN)/nursesched demo

install: run-packages .venv/installed

test: install test-packages .venv/installed-dev
	$(BIN)/pytest -n 2

quick-test: install test-packages .venv/installed-dev
	$(BIN)/pytest -n 2 -m "not server"

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

constraints: $(BIN)/uv
	$(BIN)/uv export --quiet --all-extras --no-emit-project --no-header --no-hashes --no-annotate -o constraints.txt

run-packages:
	@sh .ci/system-packages $(RUN_PACKAGES)

test-packages:
	@sh .ci/system-packages $(TEST_PACKAGES)

$(BIN)/uv:
	@$(PYTHON) -c "import sys; sys.exit('nursesched needs Python 3.11 or later: make PYTHON=...' if sys.version_info < (3, 11) else 0)"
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
