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

.PHONY: demo zip styles test-recent

demo: setup
	@$(PYTHON) -m moorcheck.scripts.demo demo

zip: setup
	@$(PYTHON) -m moorcheck.scripts.build_zip dist

styles: setup
	$(PYTHON) -m moorcheck.scripts.styles

test-recent:
	sh scripts/test-recent.sh
