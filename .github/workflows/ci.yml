name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  linux:
    name: Linux
    runs-on: ubuntu-latest
    # The tests fetch Debian's packages. This image is Debian 12 with rustup.
    container: rust:1-bookworm
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      # The older glibcs, and programs for Windows, come from conda-forge.
      - uses: mamba-org/setup-micromamba@v2
        with:
          init-shell: none
          micromamba-binary-path: /usr/local/bin/micromamba
      - run: git config --global --add safe.directory "$PWD"
      - run: .ci/run

  windows:
    name: Windows, with Microsoft's compiler
    runs-on: windows-latest
    timeout-minutes: 30
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - run: cargo build --release
      - run: cmake -S c_tests -B target/c_tests
      - run: cmake --build target/c_tests --config Release
      - run: ctest --test-dir target/c_tests -C Release --output-on-failure --no-tests=error
      - run: cargo xtask dist

  macos:
    name: macOS
    runs-on: macos-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - run: make install PREFIX="$RUNNER_TEMP/prefix"
      - run: cargo test --package oxprintf-core --lib
      - name: Run the C test of the POSIX build
        run: |
          cc -Wall -Wextra -Werror -fno-builtin -Iinclude c_tests/posix.c -L"$RUNNER_TEMP/prefix/lib" -loxprintf -o target/posix
          target/posix
