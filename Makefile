PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
PLAIN := build/plain
export PATH := $(abspath $(BIN)):$(PATH)

.PHONY: demo test test-plain lab site browser-test lint export outputs check-current stress bench

demo: $(VENV)/.library  ## solve and verify a shipped example
	$(BIN)/gppm solve examples/running.json --certificates $(VENV)/running.proof.json
	$(BIN)/gppm verify examples/running.json $(VENV)/running.proof.json

test: $(VENV)/.dev  ## the notebooks' assertions, then pytest
	$(BIN)/nbdev-test --n-workers 2
	$(BIN)/pytest -q -n 2 --dist loadfile

test-plain: $(PLAIN)/.ready  ## the library's tests with no extras, the lowest versions and spawned processes
	$(PLAIN)/bin/pytest -q --plain -n 2 --dist loadfile tests/test_cli*.py \
	  $(addprefix tests/,adapters applications fast fields files matrix proofs solver stored)

lab: $(VENV)/.dev  ## open the book
	$(BIN)/jupyter lab nbs/index.ipynb --ServerApp.root_dir=.

site: $(VENV)/.dev  ## build the site into _docs; ARGS="duality try" builds only those pages
	$(BIN)/python -m tools.site $(ARGS)

browser-test: site build/katex build/pyodide build/axe-core  ## drive the widgets and the site in Chromium
	$(BIN)/pytest -q -n 2 --dist loadfile -o addopts= tests/browser

lint: $(VENV)/.dev build/lint
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/lint-imports
	build/lint/node_modules/.bin/eslint -c tools/eslint.config.mjs gppm/play nbs/assets
	build/lint/node_modules/.bin/tsc -p tools

export: $(VENV)/.dev  ## write gppm/ from the notebooks
	$(BIN)/nbdev-export
	rm -rf _proc

outputs: export  ## run the notebooks and save their outputs
	$(BIN)/python -m tools.outputs

check-current: $(VENV)/.dev  ## fail if one of nbdev's commands, or running the notebooks, changes a file
	$(BIN)/python -m tools.exports
	$(BIN)/python -m tools.outputs --check

stress: $(VENV)/.dev  ## hunt for failures in the rare branches; takes ARGS="--count 5000"
	$(BIN)/python -m tools.stress $(ARGS)

bench: $(VENV)/.dev  ## the requirements on speed; ARGS=--all measures and saves the whole page, ARGS="--save NAME" a section
	$(BIN)/python -m pip install -q -c constraints.txt -e ".[bench]"
	$(BIN)/python -m benchmarks.run $(ARGS)

$(VENV)/.library: settings.ini pyproject.toml constraints.txt
	$(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install -q -c constraints.txt -e .
	touch $@

$(VENV)/.dev: $(VENV)/.library
	$(BIN)/python -m pip install -q -c constraints.txt -e ".[dev]"
	touch $@

$(PLAIN)/.ready: settings.ini pyproject.toml
	$(PYTHON) -m venv $(PLAIN)
	$(PLAIN)/bin/python -m pip install -q -e . cloudpickle hypothesis pandas==2.2.* pytest pytest-xdist \
	  $$(sed -n 's/^requirements = //p' settings.ini | sed -E 's/>=([0-9.]+)/==\1.*/g') scipy==1.13.*
	touch $@

build/lint:
	npm install --silent --no-save --prefix $@ eslint@9.39.5 @eslint/js@9.39.5 globals@17.15.1 typescript@5.9.3

build/axe-core: | build/pyodide
	npm install --silent --no-save --prefix build/npm axe-core@4.10.3
	cp -R build/npm/node_modules/axe-core $@

# The site loads these from a CDN. The browser tests answer those requests from these copies.
build/katex:
	npm install --silent --no-save --prefix build/npm katex@0.16.11
	cp -R build/npm/node_modules/katex/dist $@

build/pyodide: | build/katex
	npm install --silent --no-save --prefix build/npm pyodide@314.0.8
	cp -R build/npm/node_modules/pyodide $@
