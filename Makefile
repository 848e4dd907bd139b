PYTHON ?= python3
PORT ?= 8000
WORKERS ?= auto
# Each of these starts servers or a browser of its own.
HEAVY_WORKERS := $(WORKERS:auto=2)
VENV := .venv
BIN := $(VENV)/bin
PYTHON_ONLY := not browser and not services and not install

# The tests start hundreds of processes, and each would compile the project anew.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: demo serve test test-slow test-browser test-postgres test-services test-install lint messages simulate bench bench-latency requirements

demo: $(VENV)/installed
	$(BIN)/gaugetrack demo --port $(PORT)

serve: $(VENV)/installed
	$(BIN)/gaugetrack serve --port $(PORT)

test: $(VENV)/installed-dev
	$(BIN)/pytest -n $(WORKERS) --dist worksteal -m "$(PYTHON_ONLY) and not slow"

test-slow: $(VENV)/installed-dev
	$(BIN)/pytest -n $(WORKERS) --dist worksteal -m "$(PYTHON_ONLY) and slow"

test-browser: $(VENV)/installed-dev
	$(BIN)/pytest -n $(HEAVY_WORKERS) --dist worksteal -m browser

test-services: $(VENV)/installed-dev
	$(BIN)/pytest -n $(HEAVY_WORKERS) --dist loadfile -m services

test-install: $(VENV)/installed-dev
	$(BIN)/pytest -n $(HEAVY_WORKERS) --dist loadgroup -m install

lint: $(VENV)/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/python manage.py makemigrations --check --dry-run --settings tests.settings

# The database tests of `make test`, on a PostgreSQL server that this starts and stops.
test-postgres: $(VENV)/installed-dev
	$(BIN)/python -m tests.services.on_postgres -n $(WORKERS) --dist worksteal -m "$(PYTHON_ONLY)"

bench: $(VENV)/installed-dev
	$(BIN)/python -m tests.benchmarks.plant $(BENCH)

bench-latency: $(VENV)/installed-dev
	$(BIN)/python -m tests.benchmarks.bench_latency

simulate: $(VENV)/installed-dev
	$(BIN)/python -m tests.benchmarks.forecast_simulation

messages: $(VENV)/installed-dev
	$(BIN)/python -m tools.messages

requirements:
	uv pip compile --quiet --universal --python-version 3.11 --no-header --no-annotate pyproject.toml -o requirements.txt
	uv pip compile --quiet --universal --python-version 3.11 --no-header --no-annotate --all-extras -c requirements.txt pyproject.toml -o requirements-dev.txt
	uv pip compile --quiet --universal --python-version 3.11 --no-header --no-annotate --extra oidc -c requirements-dev.txt pyproject.toml -o requirements-oidc.txt

$(VENV)/installed: requirements.txt pyproject.toml
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("GaugeTrack needs Python 3.11 or later. Name it, as in: make demo PYTHON=python3.12")'
	test -x $(BIN)/pip || $(PYTHON) -m venv $(VENV)
	$(BIN)/pip install --quiet --disable-pip-version-check -r requirements.txt -e .
	touch $@

$(VENV)/installed-dev: $(VENV)/installed requirements-dev.txt
	$(BIN)/pip install --quiet --disable-pip-version-check -r requirements-dev.txt
	touch $@
