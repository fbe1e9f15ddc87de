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
