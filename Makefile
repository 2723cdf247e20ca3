BIN := .venv/bin

.PHONY: run test install bench bench-quick fuzz screenshots references translations deb
.PHONY: test-lowest test-install test-clone test-deb test-machine

run: install
	@$(BIN)/lendpoint demo

install:
	@packaging/setup.sh

test:
	@packaging/setup.sh --dev
	@packaging/check.sh

bench:
	@packaging/setup.sh --dev
	$(BIN)/python -m tests.benchmarks

bench-quick:
	@packaging/setup.sh --dev
	$(BIN)/python -m tests.benchmarks --quick scan start server import

fuzz:
	@packaging/setup.sh --dev
	$(BIN)/python -m tests.fuzz

screenshots:
	@packaging/setup.sh --dev
	$(BIN)/python -m tests.screenshots docs/images

references:
	@packaging/setup.sh --dev
	$(BIN)/python -m tests.references

translations: install
	packaging/translate.sh

test-lowest:
	@packaging/setup.sh --dev
	tests/packaging/lowest.sh

# These work on the last commit, take minutes, and keep what they fetch in $(CACHE).
deb:
	@packaging/deb/build.sh

test-install:
	@packaging/setup.sh --dev
	tests/packaging/install.sh

test-clone:
	tests/packaging/clone.sh

test-deb: deb
	tests/packaging/deb.sh "$$(ls -t dist/*.deb | head -1)"

test-machine: deb
	tests/packaging/machine.sh "$$(ls -t dist/*.deb | head -1)"
