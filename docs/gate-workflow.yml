# Gates a pull request on its benchmarks. To switch it on, copy this file to .github/workflows/.
name: Benchmarks

on: pull_request

permissions:
  contents: read

jobs:
  gate:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    strategy:
      fail-fast: false
      matrix:
        # Both builds run on the machine that judges them, so it does not matter that the runners differ.
        shard: [1, 2]
    steps:
      - uses: actions/checkout@v4
        with:
          ref: ${{ github.event.pull_request.base.sha }}
          path: base

      # Without a ref, this is the pull request merged into its base.
      - uses: actions/checkout@v4
        with:
          path: candidate

      - uses: actions/setup-dotnet@v4
        with:
          global-json-file: candidate/global.json

      - name: Build both sides
        run: |
          (cd base && ./build.sh build)
          (cd candidate && ./build.sh build)
          dotnet build-server shutdown

      - name: Compare them
        run: >
          candidate/artifacts/ridgebench/ridgebench gate
          --base base/artifacts/ridgebench --candidate candidate/artifacts/ridgebench
          --backend simd --shard ${{ matrix.shard }}/2 --budget 10m --markdown gate.md

      - name: Show the result
        if: ${{ !cancelled() && hashFiles('gate.md') != '' }}
        run: cat gate.md >> "$GITHUB_STEP_SUMMARY"
