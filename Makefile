# `make help` lists the targets. xtask/ builds and installs the library, and installs no tool. Only
# the targets whose help says so install packages, through ci/.

PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib
DESTDIR ?=
CARGO ?= cargo
export CARGO

# Beside the goal `firmware`, TARGET is the microcontroller.
cross := $(if $(filter firmware,$(MAKECMDGOALS)),,$(TARGET))
xtask := target/xtask/xtask --source .
xtask_for_target := $(xtask) $(if $(cross),--target '$(cross)')
places = --prefix '$(PREFIX)' --libdir '$(LIBDIR)' --destdir '$(DESTDIR)'
stamp := target/stage$(if $(cross),/$(cross))/built
windows := $(if $(findstring -windows-,$(TARGET)),$(TARGET),x86_64-pc-windows-msvc)
matrix := $(CARGO) test --test matrix --
# Some tests are marked as ignored, because they need root.
as_root = $(if $(filter 0,$(shell id -u)),--include-ignored)

.NOTPARALLEL:
.PHONY: all xtask libraries firmware windows install uninstall dist dist-windows dist-firmware dist-source run check test \
	test-all test-builds test-glibcs test-wasm test-arm test-firmware test-rust-programs test-windows \
	test-cross test-targets test-variadic test-costs test-locales test-shortest fuzz lint header bench bench-long \
	bench-windows size setup setup-cross clean help

all: libraries ## build the libraries and the launcher into target/stage/lib, and Cargo's own into target/release
	@$(if $(cross),,$(CARGO) build --locked --release)

xtask target/xtask/xtask:
	@$(CARGO) build --quiet --locked --profile xtask --package xtask --target-dir target

libraries: xtask
	@$(xtask_for_target) build
	@mkdir -p $(dir $(stamp)) && touch $(stamp)

# Lets `sudo make install` see that nothing needs building, without asking Cargo.
$(stamp): Cargo.toml build.rs targets.txt \
		$(shell find src packaging oxprintf-core/src oxprintf-exports tools xtask -name target -prune -o -type f -print)
	@$(MAKE) --no-print-directory libraries TARGET='$(cross)'

firmware: xtask ## write target/firmware/TARGET/liboxprintf.a, with FEATURES
	@$(xtask) --target '$(TARGET)' firmware $(if $(filter-out undefined,$(origin FEATURES)),--features '$(FEATURES)')

windows: xtask ## build the DLLs, the libraries and oxprintf.exe for x86-64, or for TARGET
	@$(if $(filter-out $(windows),$(cross)),$(error TARGET must be one for Windows))$(xtask) --target $(windows) build

install: $(stamp) ## install into DESTDIR, PREFIX and LIBDIR; with TARGET, for another machine
	@umask 022 && $(xtask_for_target) install $(places)

uninstall: target/xtask/xtask ## remove what `make install` installed
	@$(xtask_for_target) install --remove $(places)

dist: xtask ## write the archive to target/dist, and the Windows one if Rust has that target
	@$(xtask_for_target) dist
	@if [ -d "$$(rustc --print target-libdir --target $(windows))" ] || [ -n "$$OXPRINTF_CROSS_CARGO" ]; \
	then $(xtask) --target $(windows) dist; \
	else echo 'For the Windows archive, run `rustup target add $(windows)` and `make dist-windows`.'; fi

dist-windows: xtask ## write the archive for Windows, with each of its three processors that Rust has
	@$(xtask) --target $(windows) dist

dist-firmware: xtask ## write one archive with the header, every firmware target's library and a CMake package
	@$(xtask) dist-firmware

dist-source: xtask ## write an archive of the source with its crates, which builds with no network
	@$(xtask) dist-source

run: libraries ## run a linked example, then seq with and without LD_PRELOAD
	@ci/demo

check: export CARGO_NET_OFFLINE = true
check: libraries ## run the main tests, and neither install nor download anything
	$(CARGO) test --test c_programs --test differential --test exports
	$(CARGO) test --package oxprintf-core --lib

test: setup libraries ## test the library on this machine (installs packages)
	$(CARGO) test --workspace --features oxprintf-core/ufmt --no-fail-fast -- $(as_root)
	$(CARGO) test --package oxprintf-core --features small,ufmt --no-fail-fast --lib --tests

test-all: test setup-cross ## also test every other platform, the packaging and the costs (installs packages)
	$(matrix)

test-builds: setup setup-cross ## install the library, and use it from CMake, Meson and Cargo (installs packages)
	$(matrix) builds::

test-glibcs: setup ## run the tests on glibc 2.17, 2.28, 2.31, 2.34, 2.41 and Debian unstable's (installs packages)
	$(matrix) glibcs::

test-wasm: setup setup-cross ## run C programs on wasm32, in node (installs packages)
	$(matrix) bare::wasm32

test-arm: setup setup-cross ## run C programs on thumbv7m, in QEMU (installs packages)
	$(matrix) bare::thumbv7m

test-firmware: setup setup-cross ## run firmware with newlib, picolibc and wasi-libc, in QEMU and node (installs packages)
	$(matrix) firmware::

test-rust-programs: setup setup-cross ## run Rust programs that give their C code a printf (installs packages)
	$(matrix) rust_programs::

test-windows: setup setup-cross ## run the Windows tests, under Wine (installs packages)
	$(matrix) windows::

test-cross: setup setup-cross ## run the tests on the other processors of Linux, and on musl (installs packages)
	$(matrix) cross::

test-targets: setup setup-cross ## build the Rust crate for every kind of target, and run it where it can (installs packages)
	$(matrix) targets::

test-variadic: setup ## build the library with the language's own `...`, and test it (installs packages)
	$(matrix) variadic::

test-costs: setup setup-cross ## compare instruction counts, flash and stack with tests/costs.tsv (installs packages)
	$(matrix) costs::

test-locales: setup libraries ## a long run: compare with glibc in every locale that Debian has (installs packages)
	@ci/test-locales

test-shortest: libraries ## a long run: compare every float and 10^8 doubles with std::to_chars
	OXPRINTF_FLOAT_STEP=1 OXPRINTF_CASES=100000000 $(CARGO) test --test differential -- --nocapture shortest

fuzz: setup libraries ## run each fuzz target for FUZZ_SECONDS, by default 10 (installs packages)
	@ci/fuzz

lint: setup setup-cross ## run rustfmt, clippy and cargo check on all code (installs packages)
	@ci/lint

header: ## generate include/oxprintf.h again
	OXPRINTF_WRITE_HEADER=1 $(CARGO) test --test header header_matches_the_exports

bench: libraries ## measure speed against glibc and other peers; with BRIEF=1, on a sample (installs packages)
	@ci/bench

bench-long: setup-cross libraries ## time R, and count instructions on x86-64 and AArch64 (installs packages)
	@ci/install-packages bench-long
	@CC=aarch64-linux-gnu-gcc $(xtask) --target aarch64-unknown-linux-gnu build
	@python3 -B benches/long.py "$$PWD/target/stage/lib/liboxprintf.so"

bench-windows: setup-cross libraries ## measure the DLL and redirected programs against Microsoft's runtime, under Wine (installs packages)
	@ci/bench-windows

size: setup-cross ## measure flash, stack and wasm modules, beside newlib-nano, picolibc and wasi-libc (installs packages)
	@$(matrix) --exact size --ignored --nocapture

setup: ## install the Debian packages that `make test` needs
	@ci/install-packages test

setup-cross: ## install the compilers and emulators for the other platforms
	@ci/setup-cross

clean: ## remove all that was built
	rm -rf target

help: ## list these targets
	@awk -F ':.*## ' '/^[a-z-]*:.*## / { printf "%-20s%s\n", $$1, $$2 }' Makefile
