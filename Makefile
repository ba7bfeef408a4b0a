PYTHON ?= python3
VENV ?= .venv
BIN := $(abspath $(VENV))/bin
export PATH := $(BIN):$(PATH)

.PHONY: demo test lab site browser-test lint export outputs check-current stress bench

demo: $(VENV)/.library  ## solve and verify a shipped example
	$(BIN)/gppm solve examples/running.json --certificates $(VENV)/running.proof.json
	$(BIN)/gppm verify examples/running.json $(VENV)/running.proof.json

test: $(VENV)/.dev  ## the notebooks' assertions, then pytest
	$(BIN)/nbdev-test --n-workers 2
	$(BIN)/pytest -q

lab: $(VENV)/.dev  ## open the book
	$(BIN)/jupyter lab nbs/index.ipynb --ServerApp.root_dir=.

site: $(VENV)/.dev  ## build the site into _docs
	$(BIN)/python -m tools.site

browser-test: site build/katex  ## drive the widgets and the site in Chromium
	$(BIN)/pytest -q -o addopts= tests/browser

lint: $(VENV)/.dev
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy

export: $(VENV)/.dev  ## write gppm/ from the notebooks
	$(BIN)/nbdev-export

outputs: export  ## run the notebooks and save their outputs
	$(BIN)/python -m tools.outputs

check-current: $(VENV)/.dev  ## fail if gppm/ or a saved output is out of date
	$(BIN)/python -m tools.exports
	$(BIN)/python -m tools.outputs --check

stress: $(VENV)/.dev  ## hunt for failures in the rare branches; takes ARGS="--count 5000"
	$(BIN)/python -m tools.stress $(ARGS)

bench: $(VENV)/.dev  ## the two yardsticks; ARGS=--all measures the whole performance page
	$(BIN)/python -m benchmarks.run $(ARGS)

$(VENV)/.library: settings.ini pyproject.toml constraints.txt
	$(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install -q -c constraints.txt -e .
	touch $@

$(VENV)/.dev: $(VENV)/.library
	$(BIN)/python -m pip install -q -c constraints.txt -e ".[dev]"
	touch $@

# The site loads KaTeX from a CDN. The browser tests answer those requests from this copy.
build/katex:
	npm install --silent --no-save --prefix build/npm katex@0.16.11
	cp -R build/npm/node_modules/katex/dist $@
