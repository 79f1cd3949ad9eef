# make            build the tools into target/release, with man pages and completions
# make test       fetch the solvers and Python packages that the tests use, and run the tests
# make lint       rustfmt, clippy, shellcheck, ruff and mypy
# make bench      the benchmark, or bench-full; takes SOLVERS="kissat minisat" and CORPUS=DIR
# make install    or uninstall; takes PREFIX and DESTDIR
# make dist       a tarball of what install installs, and the Python wheel, in dist/

PREFIX ?= /usr/local
CARGO ?= cargo
CARGO_TARGET_DIR ?= target

export CARGO_TARGET_DIR
export PATH := $(CURDIR)/.solvers/bin:$(PATH)

release := $(CARGO_TARGET_DIR)/release
manual := $(release)/manual
# Python's tools, and the wheel under test.
venv := $(abspath $(CARGO_TARGET_DIR))/python
bin := $(DESTDIR)$(PREFIX)/bin
share := $(DESTDIR)$(PREFIX)/share
tools := $(basename $(notdir $(wildcard crates/cli/src/bin/*.rs)))
sources := Cargo.toml Cargo.lock $(shell find crates -path '*/src/*' -o -name Cargo.toml)
# The pages and their pictures.
docs = $(shell find docs -type f)
shell_scripts = $(shell grep -rlE '^.!.*[/ ](ba)?sh$$' .ci scripts fixtures)
version = $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
dist_name = sudoku-sat-$(version)-$(shell uname -m)-$(shell uname -s | tr A-Z a-z)
lacks_venv = $(shell python3 -c 'import ensurepip' 2>/dev/null || echo python3-venv)
bench_flags = $(if $(SOLVERS),--solvers "$(SOLVERS)") $(if $(CORPUS),--corpus "$(CORPUS)")

.PHONY: all test test-python lint bench bench-full install uninstall dist clean

# `install` asks for the stamp, so after `make` it needs no cargo, which sudo seldom finds.
all $(manual)/stamp: $(sources) crates/cli/examples/manual.rs
	$(CARGO) build --release --locked -p sudoku-sat --bins --example manual
	"$(release)/examples/manual" "$(manual)"
	touch "$(manual)/stamp"

# Installing an ssh server starts it, so only CI does that unasked.
test:
	scripts/install-solvers $(if $(filter true,$(CI)),openssh-server openssh-client) $(lacks_venv)
	$(CARGO) test --workspace --exclude sudoku-sat-python --locked --no-fail-fast
	@if $(MAKE) "$(venv)/stamp"; then $(MAKE) test-python; else \
	  echo "skipped: the Python package's tests need python3 with venv and pip"; [ "$(CI)" != true ]; fi

$(venv)/stamp: python/requirements-dev.txt
	python3 -m venv --clear "$(venv)"
	"$(venv)/bin/pip" install --quiet --disable-pip-version-check --requirement $<
	touch "$@"

# Builds the wheel with the cargo profile $(1), and installs it beside Python's tools.
define install_wheel
rm -rf "$(venv)/wheel"
"$(venv)/bin/maturin" build --profile $(1) --compatibility linux --out "$(venv)/wheel"
"$(venv)/bin/pip" install --quiet --disable-pip-version-check --force-reinstall "$(venv)"/wheel/*.whl
endef

# The tests run in an empty folder, so that they can only find what the wheel has installed.
test-python: $(venv)/stamp
	$(call install_wheel,dev)
	scratch=$$(mktemp -d) && trap 'rm -rf "$$scratch"' EXIT && cd "$$scratch" && \
	  "$(venv)/bin/pytest" --quiet -p no:cacheprovider "$(CURDIR)/python/tests" && \
	  "$(venv)/bin/mypy" --strict --disable-error-code import-untyped "$(CURDIR)/python/tests" && \
	  "$(venv)/bin/stubtest" --ignore-missing-stub sudoku_sat._native

lint: $(venv)/stamp
	$(CARGO) fmt --all --check
	$(CARGO) fmt --manifest-path fuzz/Cargo.toml --check
	$(CARGO) clippy --workspace --all-targets --locked -- -D warnings
	shellcheck $(shell_scripts)
	"$(venv)/bin/ruff" format --check python crates
	"$(venv)/bin/ruff" check python crates
	"$(venv)/bin/mypy"

bench bench-full: all $(venv)/stamp
	scripts/install-solvers
	$(call install_wheel,release)
	PATH="$(venv)/bin:$$PATH" "$(release)/sudoku-bench" $(if $(filter bench-full,$@),--full) \
	  $(bench_flags) --out bench-results

install: $(manual)/stamp
	mkdir -p "$(bin)" "$(share)/man/man1" "$(share)/bash-completion/completions" \
	  "$(share)/zsh/site-functions" "$(share)/fish/vendor_completions.d" \
	  "$(share)/doc/sudoku-sat" "$(share)/sudoku-sat"
	set -e; for tool in $(tools); do \
	  install -m 755 "$(release)/$$tool" "$(bin)"; \
	  install -m 644 "$(manual)/$$tool.1" "$(share)/man/man1"; \
	  install -m 644 "$(manual)/$$tool.bash" "$(share)/bash-completion/completions/$$tool"; \
	  install -m 644 "$(manual)/_$$tool" "$(share)/zsh/site-functions"; \
	  install -m 644 "$(manual)/$$tool.fish" "$(share)/fish/vendor_completions.d"; \
	done
	install -m 755 scripts/scale-out "$(share)/sudoku-sat"
	install -m 644 README.md LICENSE "$(share)/doc/sudoku-sat"
	set -e; for file in $(docs); do \
	  mkdir -p "$(share)/doc/sudoku-sat/$${file%/*}"; \
	  install -m 644 "$$file" "$(share)/doc/sudoku-sat/$$file"; \
	done

uninstall:
	set -e; for tool in $(tools); do \
	  rm -f "$(bin)/$$tool" "$(share)/man/man1/$$tool.1" \
	    "$(share)/bash-completion/completions/$$tool" "$(share)/zsh/site-functions/_$$tool" \
	    "$(share)/fish/vendor_completions.d/$$tool.fish"; \
	done
	rm -rf "$(share)/doc/sudoku-sat" "$(share)/sudoku-sat"

dist: $(manual)/stamp $(venv)/stamp
	rm -rf dist/$(dist_name)
	$(MAKE) install DESTDIR=dist/ PREFIX=$(dist_name)
	tar -C dist -czf dist/$(dist_name).tar.gz $(dist_name)
	rm -rf dist/$(dist_name)
	"$(venv)/bin/maturin" build --release --strip --out dist

clean:
	$(CARGO) clean
	rm -rf dist bench-results
