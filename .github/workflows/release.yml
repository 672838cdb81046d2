# A tag such as v0.2.0 makes a draft of a release. A run by hand only builds its files.
name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  test:
    uses: ./.github/workflows/test.yml

  build:
    name: ${{ matrix.name }}
    strategy:
      fail-fast: false
      matrix:
        include:
          - { name: windows-x64, system: windows-2025 }
          - { name: macos-apple-silicon, system: macos-15 }
          - { name: macos-intel, system: macos-15-intel }
          - { name: linux-x64, system: ubuntu-24.04 }
          - { name: linux-arm64, system: ubuntu-24.04-arm }
    runs-on: ${{ matrix.system }}
    timeout-minutes: 90
    env:
      RUSTUP_TOOLCHAIN: "1.95"
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: "3.12"
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal
      - name: Build the wheel
        env:
          # One wheel serves Python 3.10 and later.
          CIBW_BUILD: cp310-win_amd64 cp310-macosx_* cp310-manylinux_*
          CIBW_ARCHS: native
          # For Linux it is built in a container with an old C library, so that it runs on clusters.
          CIBW_BEFORE_ALL_LINUX: curl -sSf https://sh.rustup.rs | sh -s -- -y --profile minimal --default-toolchain "$RUSTUP_TOOLCHAIN"
          CIBW_ENVIRONMENT_LINUX: PATH=$HOME/.cargo/bin:$PATH
          CIBW_ENVIRONMENT_PASS_LINUX: RUSTUP_TOOLCHAIN MATURIN_PEP517_ARGS
          MATURIN_PEP517_ARGS: --profile dist
          MACOSX_DEPLOYMENT_TARGET: "11.0"
          # So that the programs run without the Visual C++ Redistributable.
          CARGO_TARGET_X86_64_PC_WINDOWS_MSVC_RUSTFLAGS: -C target-feature=+crt-static
        run: |
          pip install 'cibuildwheel>=3,<4'
          cibuildwheel --output-dir dist
      - name: Try the wheel
        run: |
          pip install dist/*.whl
          python -c "import corpus_search; assert len(corpus_search.open('data/sample').search('lemma=sehr within 3 pos=ADJ')) == 44"
      - name: Pack its commands, and try them
        run: .ci/pack dist/*.whl ${{ matrix.name }}
      - uses: actions/upload-artifact@v5
        with:
          name: ${{ matrix.name }}
          path: dist/*

  draft:
    if: github.ref_type == 'tag'
    needs: [test, build]
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v6
        with:
          merge-multiple: true
      - name: The tag is the version
        run: ls corpus_search-"${GITHUB_REF_NAME#v}"-*.whl
      - env:
          GH_TOKEN: ${{ github.token }}
        run: |
          sha256sum corpus* > SHA256SUMS
          gh release create "$GITHUB_REF_NAME" --repo "$GITHUB_REPOSITORY" --draft --verify-tag --title "$GITHUB_REF_NAME" --notes "" corpus* SHA256SUMS
