name: Test

on:
  push:
    branches: [main]
  pull_request:
  workflow_call:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  everything:
    name: Lints and all tests, on Debian
    runs-on: ubuntu-24.04
    container: rust:1.95-bookworm
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v5
        with:
          fetch-depth: 0 # Cargo does not install from a shallow clone.
      - uses: actions/setup-node@v5
        with:
          node-version: 22
          package-manager-cache: false
      - run: |
          git config --global --add safe.directory '*'
          rustup component add clippy rustfmt
          .ci/debian-packages python3-venv
      - run: .ci/run
      - run: source target/venv/bin/activate && CARGO_INCREMENTAL=0 .ci/install --git

  systems:
    name: Tests on ${{ matrix.system }}
    strategy:
      fail-fast: false
      matrix:
        system: [windows-2025, macos-15, ubuntu-24.04-arm]
    runs-on: ${{ matrix.system }}
    timeout-minutes: 60
    env:
      PYTHONUTF8: 1
      RUSTUP_TOOLCHAIN: "1.95"
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: "3.12"
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal
      - run: pip install --requirement .ci/requirements.txt
      - name: Share a folder over the network
        if: runner.os == 'Windows'
        shell: pwsh
        run: |
          New-SmbShare -Name share -Path (New-Item -Type Directory "$env:RUNNER_TEMP\share").FullName -FullAccess Everyone
          Add-Content $env:GITHUB_ENV 'CORPUS_TEST_SHARE=\\localhost\share'
      # Without CI, the tests that need Praat, jing or xmllint say that they were skipped.
      - run: env -u CI cargo test --workspace --locked --no-fail-fast
      - name: The Python package
        if: ${{ !cancelled() }}
        env:
          MATURIN_PEP517_ARGS: --profile dev
        run: |
          pip install --no-build-isolation .
          pytest
