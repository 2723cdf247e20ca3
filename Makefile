BIN := .venv/bin

.PHONY: run test install bench screenshots deb test-install test-deb test-machine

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

# These work on the last commit, take minutes, and keep what they fetch in $(CACHE).
deb:
	@packaging/deb/build.sh

test-install:
	@packaging/setup.sh --dev
	tests/packaging/install.sh

test-deb: deb
	tests/packaging/deb.sh "$$(ls -t dist/*.deb | head -1)"

test-machine: deb
	tests/packaging/machine.sh "$$(ls -t dist/*.deb | head -1)"
