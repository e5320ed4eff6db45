name: Test and package

on: [push, pull_request]

permissions:
  contents: read

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    env:
      CSC_IDENTITY_AUTO_DISCOVERY: 'false'
      D2D_HOMEPAGE: ${{ github.server_url }}/${{ github.repository }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
          cache: npm
      - name: Prepare Linux
        if: runner.os == 'Linux'
        # Ubuntu denies Chromium's sandbox its user namespaces unless told otherwise.
        run: |
          sudo apt-get update -qq && sudo apt-get install -y -qq xvfb xdotool
          sudo sysctl kernel.apparmor_restrict_unprivileged_userns=0
      - run: node e2e/run-all.js ${{ runner.os == 'Linux' && '--require-all' || '' }}
      - run: npm run package
      - name: Install from git
        if: runner.os == 'Linux'
        working-directory: ${{ runner.temp }}
        run: |
          npm install "git+file://$GITHUB_WORKSPACE#$GITHUB_SHA"
          npx d2d-planner solve node_modules/d2d-planner/assets/examples/paper.d2d
      - uses: actions/upload-artifact@v4
        with:
          name: d2d-planner-${{ runner.os }}
          path: release/d2d-planner-*
          if-no-files-found: error
