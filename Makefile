PYTHON := .venv/bin/python
export QT_QPA_PLATFORM := offscreen

.PHONY: setup demo zip test test-quick test-recent test-debian13 test-oldest test-install lint bench styles samples reference validation figures texts

setup:
	@sh scripts/setup.sh

demo: setup
	@$(PYTHON) -m moorcheck.scripts.demo demo

zip: setup
	@$(PYTHON) -m moorcheck.scripts.build_zip dist

# Idle BLAS threads spin, and would take the core of the other test process.
test test-quick: export OPENBLAS_NUM_THREADS := 1

test: setup
	$(PYTHON) -m pytest -q -n 2 --dist loadfile

test-quick: setup
	$(PYTHON) -m pytest -q -n 2 --dist loadfile tests/checks tests/plan tests/site tests/stored \
		tests/test_boundaries.py tests/test_docs.py

test-recent:
	sh scripts/test-recent.sh

test-debian13:
	sh scripts/test-debian13.sh

test-oldest:
	sh scripts/test-oldest.sh

test-install:
	sh scripts/test-install.sh

lint: setup
	$(PYTHON) -m ruff check .
	$(PYTHON) -m ruff format --check .
	sh scripts/typecheck.sh

bench: setup
	@$(PYTHON) -m moorcheck.tests.bench

# These write files that are kept in the repository.

styles: setup
	$(PYTHON) -m moorcheck.scripts.styles

samples: setup
	$(PYTHON) -m moorcheck.sample_data

texts: setup
	$(PYTHON) -m moorcheck.scripts.texts

reference: setup
	$(PYTHON) -m moorcheck.scripts.reference_pages

validation: setup
	$(PYTHON) -m moorcheck.scripts.validation

figures: setup
	$(PYTHON) -m moorcheck.scripts.figures
