PYTHON := .venv/bin/python
export QT_QPA_PLATFORM := offscreen

.PHONY: setup test lint

setup:
	@sh scripts/setup.sh

test: setup
	$(PYTHON) -m pytest -q

lint: setup
	$(PYTHON) -m ruff check .
	$(PYTHON) -m ruff format --check .
	sh scripts/typecheck.sh

.PHONY: demo zip styles samples validation test-recent

demo: setup
	@$(PYTHON) -m moorcheck.scripts.demo demo

zip: setup
	@$(PYTHON) -m moorcheck.scripts.build_zip dist

styles: setup
	$(PYTHON) -m moorcheck.scripts.styles

samples: setup
	$(PYTHON) -m moorcheck.sample_data

validation: setup
	$(PYTHON) -m moorcheck.scripts.validation

test-recent:
	sh scripts/test-recent.sh

.PHONY: bench test-install reference

bench: setup
	@$(PYTHON) -m moorcheck.tests.bench

test-install:
	sh scripts/test-install.sh

reference: setup
	$(PYTHON) -m moorcheck.scripts.reference_pages
