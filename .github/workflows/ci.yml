name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 90
    # .ci/run installs Chromium and SpiderMonkey 102 with apt. Debian 12 has both as ordinary packages, whereas
    # Ubuntu's Chromium is a snap, and the shader tests need the GPU driver in /usr/lib/chromium.
    container:
      image: node:20-bookworm
      # --init reaps the servers that tests stop, and Chromium needs more shared memory than Docker's default.
      options: --init --shm-size=2g
    steps:
      - uses: actions/checkout@v4
      # The checkout belongs to another user than the container's, and some tests run git in it.
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: .ci/run
