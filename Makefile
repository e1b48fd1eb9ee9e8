PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin

.PHONY: demo test lint bench mutants

# The list holds a bad line on purpose, and the PDF a line that has no price, so neither ends with status 0.
demo: $(VENV)/has-base
	mkdir -p out
	rm -f out/quote.xlsx out/quote-from-pdf.xlsx
	$(BIN)/configurator quote examples/request.csv --prices examples/sample-prices.csv \
		--settings examples/settings.toml --customer "Example Hoists Ltd" -o out/quote.xlsx || test $$? -eq 1
	$(BIN)/configurator quote examples/request.pdf --prices examples/sample-prices.csv \
		--settings examples/settings.toml -o out/quote-from-pdf.xlsx -o out/quote-from-pdf.pdf || test $$? -eq 3
	@test -s out/quote.xlsx && test -s out/quote-from-pdf.xlsx && echo "Open out/quote.xlsx and out/quote-from-pdf.xlsx"

test: $(VENV)/has-test
	$(BIN)/python -m pytest

lint: $(VENV)/has-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/configurator series lint

bench: $(VENV)/has-bench
	$(BIN)/python -m benchmarks $(ONLY)

# ONLY=checks|pricing|ordering, FILE=part/of/a/path, SURVIVORS=1, QUICK=1, COLD=1, JOBS=n. Results go to build/mutants.
mutants: $(VENV)/has-mutants
	@$(BIN)/python -m mutation $(ONLY) $(if $(FILE),--file $(FILE)) $(if $(SURVIVORS),--survivors) \
		$(if $(QUICK),--quick) $(if $(COLD),--cold) $(if $(JOBS),--jobs $(JOBS))

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

$(VENV)/has-base: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

$(VENV)/has-%: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable ".[$*]"
	touch $@
