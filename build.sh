#!/usr/bin/env bash
# ./build.sh         builds dist/, reports its sizes and fails past their budgets
# ./build.sh web     builds only the page, around the wasm that is there
# ./build.sh types   only generates the page's types from Go, for tsc and editors
# ./build.sh package builds dist/ for npm, which has installed the tools
# ./build.sh serve   builds, then serves the page; further arguments go to `netrel serve`
# ./build.sh test    builds, then runs every linter and test
# ./build.sh quick   builds, then runs the type check, the short Go tests and the main browser tests
# ./build.sh api     checks that the Go API still has all that was released
# ./build.sh measure hard|speed|verdict|papers   makes a table of the manual again
# ./build.sh pictures   takes the manual's screenshots and the README's animation again
set -euo pipefail
cd "$(dirname "$0")"

APIDIFF=golang.org/x/exp/cmd/apidiff@v0.0.0-20261211212107-2c960c75c82f
LINTER=github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v2.15.0

need() {
  command -v "$1" >/dev/null || { echo "build.sh: $1 is not installed; get it from $2" >&2; exit 1; }
}

packages() {
  need go https://go.dev/dl/
  need npm https://nodejs.org/
  [ node_modules/.package-lock.json -nt package-lock.json ] || npm ci --ignore-scripts --no-audit --no-fund
}

# Runs steps of scripts/build.ts.
steps() {
  npx esbuild scripts/build.ts --bundle --platform=node --format=esm --packages=external --log-level=warning \
    --outfile=.tools/build.mjs
  node .tools/build.mjs "$@"
}

lint() {
  local linter=.tools/${LINTER##*@}/golangci-lint
  [ -x "$linter" ] || GOBIN=$PWD/${linter%/*} go install "$LINTER"
  "$linter" run ./...
  GOOS=js GOARCH=wasm "$linter" run ./wasm/...
  npx biome ci .
  for project in . web/service scripts; do npx tsc --project "$project"; done
}

# apidiff exits with 0 whatever it finds, so its report must be empty.
api() {
  local apidiff=.tools/${APIDIFF##*@}/apidiff
  [ -x "$apidiff" ] || GOBIN=$PWD/${apidiff%/*} go install "$APIDIFF"
  "$apidiff" -m -incompatible api/released.zip "$(go list -m)" 2> >(grep -v '^Ignoring internal' >&2) | diff /dev/null -
}

tests() {
  go test ./cmd/... ./core/... ./internal/...
  # The wasm runner has room for only a small environment.
  GOOS=js GOARCH=wasm go test -short -exec "env -i PATH='$PATH' '$(go env GOROOT)/lib/wasm/go_js_wasm_exec'" ./core/...
  npx playwright test
}

quick() {
  npx biome ci .
  npx tsc --project .
  go test -short ./cmd/... ./core/... ./internal/...
  npx playwright test /answer.spec /drawing.spec /table.spec
}

case ${1:-build} in
  build) packages; steps types wasm site declarations sizes ;;
  types) packages; steps types ;;
  web) packages; steps site ;;
  package) steps types wasm site declarations ;;
  serve) packages; steps wasm site; exec go run ./cmd/netrel serve "${@:2}" ;;
  test) packages; steps types wasm site declarations sizes; lint; api; tests ;;
  quick) packages; steps types wasm site; quick ;;
  api) api ;;
  measure) packages; steps wasm site; go run ./core/cmd/measure "${@:2}" ;;
  pictures) packages; steps types wasm site; npx playwright test -c web/pictures "${@:2}" ;;
  *) sed -n '2,/^set /s/^# //p' "$0" >&2; exit 2 ;;
esac
