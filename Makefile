BIN := .venv/bin

.PHONY: run test install bench screenshots

run: install
	@$(BIN)/lendpoint demo

install:
	@packaging/setup.sh

test:
	@packaging/setup.sh --dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/pytest -n 3 --dist worksteal

bench:
	@packaging/setup.sh --dev
	$(BIN)/python -m tests.benchmarks

screenshots: install
	$(BIN)/python -m tests.end_to_end.screenshots docs/images
