# The work is in scripts that also run on a contributor's machine. See docs/install.md.
name: CI

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

defaults:
  run:
    shell: bash

jobs:
  debian:
    name: ${{ matrix.name }}
    runs-on: ubuntu-24.04
    container: debian:12
    timeout-minutes: 180
    strategy:
      fail-fast: false
      matrix:
        include:
          - name: Lint, sanitizers and all tests
            script: .ci/run
            pack: true
          - name: The library for Windows, under Wine
            script: .ci/windows
    steps:
      # Without git, the checkout would be no repository, and the lint would find no files.
      - run: apt-get update && apt-get install -y --no-install-recommends ca-certificates git
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: ${{ matrix.script }}
      - if: matrix.pack
        run: ./run package
      - if: matrix.pack
        uses: actions/upload-artifact@v4
        with:
          name: debian-12
          if-no-files-found: error
          path: |
            build/*.deb
            build/*.tar.gz

  pack:
    name: Pack for ${{ matrix.name }}
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        include:
          # This runner has conda, which supplies the compiler for the old glibc.
          - name: linux-and-windows
            runner: ubuntu-24.04
            options: --glibc 2.17 --windows
          - name: macos
            runner: macos-15
            options: --portable
    steps:
      - uses: actions/checkout@v4
      - if: runner.os == 'macOS'
        run: brew install eigen
      - run: ./run package ${{ matrix.options }}
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.name }}
          if-no-files-found: error
          path: |
            build/*.whl
            build/*.zip

  wheel:
    name: Test the wheel on ${{ matrix.runner }}
    needs: pack
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 30
    strategy:
      fail-fast: false
      matrix:
        include:
          - { runner: ubuntu-24.04, artifact: linux-and-windows, tag: manylinux }
          - { runner: windows-2022, artifact: linux-and-windows, tag: win }
          - { runner: macos-15, artifact: macos, tag: macosx }
    env:
      PYTHON: python
    steps:
      - if: runner.os == 'Windows'
        run: git config --global core.autocrlf false
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - uses: actions/download-artifact@v4
        with:
          name: ${{ matrix.artifact }}
          path: build
      - run: python -m pip install numpy matplotlib
      - run: .ci/wheel build/linefields-*-${{ matrix.tag }}_*.whl
