PYTHON ?= python3
PUBLIC_DATA ?= download
UV_VERSION := 0.13.15
UV := .uv/bin/uv
BIN := .venv/bin
PYTEST := OMP_NUM_THREADS=1 $(BIN)/pytest --numprocesses auto --dist loadfile
READY := .venv/.ready

.PHONY: all test test-slow test-seeds lint format docs check baseline bench accuracy setup clean

all: $(READY) ## Build every report
	$(BIN)/snakemake
	@echo "Open reports/index.html"

test: $(READY) ## Run the tests
	$(PYTEST) -m "not slow"

test-slow: $(READY) ## Run the tests that drive the workflow, a browser and Slurm
	$(BIN)/snakemake all notebooks
	$(PYTEST) -m slow -rs

test-seeds: $(READY) ## Fail if another seed flips a verdict that is not noted as borderline
	SALMONRUN_PUBLIC_DATA="$(PUBLIC_DATA)" $(BIN)/pytest -rP tests/seeds.py

lint: $(READY) ## Check style, types and the direction of imports
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/snakefmt --check Snakefile workflow/rules
	$(BIN)/mypy
	$(BIN)/lint-imports

format: $(READY) ## Mend what can be mended of style
	$(BIN)/ruff format .
	$(BIN)/ruff check --fix .
	$(BIN)/snakefmt Snakefile workflow/rules

docs: $(READY) ## List each command's options in the manual
	$(BIN)/python -m docs.options

check: $(READY) ## Fail if a claim or conclusion moved from the baseline
	$(BIN)/snakemake check

baseline: $(READY) ## Accept the present claims and conclusions as the baselines
	$(BIN)/snakemake results/claims.csv results/conclusions.csv --config public_data="$(PUBLIC_DATA)"
	cp results/claims.csv data/baselines/public.csv
	cp results/conclusions.csv data/baselines/conclusions.csv
	$(BIN)/snakemake results/claims.csv --config public_data=none
	cp results/claims.csv data/baselines/offline.csv

bench: $(READY) ## Time the kernels beside their peers, and whole commands
	OMP_NUM_THREADS=1 $(BIN)/python -m benchmarks $(ONLY) $(if $(BASE),--base $(BASE))

accuracy: $(READY) ## Score outlook on each region of the folder RUNS
	OMP_NUM_THREADS=1 $(BIN)/python -m benchmarks.accuracy $(RUNS) $(YEARS)

setup: $(READY) ## Create .venv from the lock

clean: ## Delete what the workflow made
	rm -rf results/* reports/* .snakemake

$(READY): uv.lock pyproject.toml | $(UV)
	$(UV) sync --frozen --all-extras --no-python-downloads --python "$$($(PYTHON) -c 'import sys; print(sys.executable)')"
	$(BIN)/python -m compileall -q workflow/salmonrun
	@touch $@

# A private copy of uv. Debian's Python can lack either venv or pip, so both are tried.
$(UV):
	@$(PYTHON) -c 'import sys; sys.exit(not (3, 11) <= sys.version_info < (3, 14) and "salmonrun needs Python 3.11 to 3.13: run make PYTHON=/path/to/python3.11")'
	($(PYTHON) -m venv .uv && .uv/bin/python -m pip install --quiet uv==$(UV_VERSION)) || \
		(rm -rf .uv && $(PYTHON) -m pip install --quiet --target .uv uv==$(UV_VERSION))
