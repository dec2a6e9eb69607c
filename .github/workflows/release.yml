# On a version tag: runs every check, builds the page, the wheel and the command, and drafts a release.
name: release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  build:
    runs-on: ubuntu-latest
    # Debian 12 on x86-64 is the platform on which these commands have been tried.
    container: rust:1-bookworm
    steps:
      - uses: actions/checkout@v4
      # Debian 12's own is too old for Playwright.
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - name: Check
        run: .ci/run
      - name: Build the page
        run: bindings/web/build
      - name: Build the wheel
        run: bindings/python/build
      - name: Build the command
        run: .ci/archive
      - name: Gather the files
        run: |
          mkdir release
          cp target/web/sci-sat.html target/wheels/*.whl target/archives/*.tar.gz release
          cd release
          sha256sum -- * >SHA256SUMS
      - uses: actions/upload-artifact@v4
        with:
          name: release
          path: release
          if-no-files-found: error

  draft:
    if: github.ref_type == 'tag'
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          name: release
      - name: Draft the release
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
        run: gh release create "$GITHUB_REF_NAME" --draft --verify-tag --generate-notes ./*
