# `make help` lists the targets. The longer steps are in scripts/.

PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib
DESTDIR ?=
CARGO ?= cargo
FEATURES ?= small
export PREFIX LIBDIR DESTDIR CARGO

# Beside the goal `firmware`, TARGET is the microcontroller.
cross := $(if $(filter firmware,$(MAKECMDGOALS)),,$(TARGET))
stamp := target/stage$(if $(cross),/$(cross))/built
build = scripts/build '$(cross)' && scripts/build-tools '$(cross)' && touch $(stamp)

.NOTPARALLEL:
.PHONY: all run test check test-all test-glibcs test-wasm test-arm test-windows test-cross test-targets \
	test-builds test-firmware test-rust-programs test-costs test-locales lint header bench bench-windows size firmware windows install uninstall \
	dist dist-windows setup setup-cross clean help

all: ## build the libraries and the launcher into target/release
	@$(build)

# Lets `sudo make install` see that nothing needs building, without asking cargo.
$(stamp): Cargo.toml build.rs targets.txt packaging/keep.c packaging/hide.c \
		$(shell find src oxprintf-core/src oxprintf-exports tools -name target -prune -o -type f -print)
	@$(build)

run: all ## run a linked example, then seq with and without LD_PRELOAD
	@scripts/demo

test: setup all ## run every test for this machine
	@scripts/test-native

check: export CARGO_NET_OFFLINE = true
check: all ## run the main tests, and neither install nor download anything
	$(CARGO) test --test c_programs --test differential --test exports
	$(CARGO) test --package oxprintf-core --lib

test-all: test test-builds test-glibcs test-wasm test-arm test-firmware test-rust-programs test-windows test-cross test-targets test-costs ## run the tests of every platform

test-builds: setup setup-cross ## build the library inside CMake and Meson projects, and for another machine
	@scripts/test-builds

test-glibcs: setup all ## run the tests on glibc 2.17, 2.28, 2.31, 2.34, 2.41 and Debian unstable's
	@scripts/test-glibcs

test-wasm: setup-cross all ## run C programs on wasm32, in node
	@scripts/test-bare wasm32-unknown-unknown

test-arm: setup-cross all ## run C programs on thumbv7m, in QEMU
	@scripts/test-bare thumbv7m-none-eabi

test-firmware: setup-cross all ## run firmware with newlib, picolibc and wasi-libc, in QEMU and node
	@scripts/test-firmware

test-rust-programs: setup-cross ## run Rust programs that give their C code a printf, in QEMU and node
	@scripts/test-rust-programs

test-windows: dist-windows all ## run the Windows tests, under Wine
	@scripts/test-windows

test-cross: setup-cross all ## run the tests on the other processors of Linux, and on musl
	@scripts/test-cross

test-targets: setup-cross all ## build the Rust crate for every kind of target, and run it where it can
	@scripts/test-targets

test-costs: setup-cross all ## compare instruction counts, flash and stack with the manual's figures
	@scripts/test-costs

test-locales: setup all ## a long run: compare with glibc in every locale that Debian has
	@scripts/test-locales

lint: setup-cross ## run rustfmt, clippy and cargo check on all code
	@scripts/lint

header: ## generate include/oxprintf.h again
	OXPRINTF_WRITE_HEADER=1 $(CARGO) test --test header header_matches_the_exports

bench: all ## measure speed against glibc and other peers
	@scripts/bench

bench-windows: windows ## measure the DLL against Microsoft's runtime, under Wine
	@scripts/bench-windows

size: setup-cross ## measure flash and stack on microcontrollers, beside newlib-nano and picolibc
	@scripts/size

firmware: ## write target/firmware/TARGET/liboxprintf.a, with FEATURES
	@scripts/firmware '$(TARGET)' '$(FEATURES)'

windows: setup-cross ## build the DLL and the libraries for the MSVC ABI
	@scripts/build-windows

install: $(stamp) ## install into DESTDIR, PREFIX and LIBDIR; with TARGET, for another machine
	@scripts/install --copy '$(cross)'

uninstall: ## remove what `make install` installed
	@scripts/install --remove '$(cross)'

dist: all ## write the archive to target/dist; after setup-cross, the Windows one too
	@scripts/dist '$(cross)'
	@if command -v lld-link-19 >/dev/null; then $(MAKE) -s dist-windows; \
	else echo 'For the Windows archive, run `make dist-windows`.'; fi

dist-windows: windows ## write the archive for Windows
	@scripts/dist windows

setup: ## install the Debian packages that `make test` needs
	@scripts/install-packages test

setup-cross: ## install the compilers and emulators for the other platforms
	@scripts/setup-cross

clean: ## remove all that was built
	rm -rf target

help: ## list these targets
	@awk -F ':.*## ' '/^[a-z-]*:.*## / { printf "%-20s%s\n", $$1, $$2 }' Makefile
