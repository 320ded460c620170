name: Each command on a new machine

on:
  schedule:
    - cron: "0 4 * * 1"
  pull_request:
    paths: ["xtask/**", ".cargo/**", "Trunk.toml", "app/index.html"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  first-run:
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      matrix:
        command: [serve, dist, check, test, bench]
    steps:
      - uses: actions/checkout@v7
      - run: rustup update stable && rustup default stable
      - run: cargo test --package xtask --test first_run -- --ignored --exact --nocapture ${{ matrix.command }}
