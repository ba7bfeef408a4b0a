name: Check

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    # Debian packages Chromium, and .ci/run installs it there. Ubuntu has only a snap.
    container: python:3.11-bookworm
    steps:
      - uses: actions/checkout@v6
      - run: .ci/run
