import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";

export const WASM = "dist/netrel.wasm";

const core = (...names: string[]): string[] => names.map((name) => `github.com/netrel/netrel/core/${name}`);

/** Code with no inner loop of a method. Inlining buys it little and makes the download a quarter of a megabyte larger. */
const NOT_INLINED = [
  ...["reflect", "fmt", "time", "os", "syscall", "encoding/...", "archive/zip", "bufio", "io/...", "path/..."],
  ...["github.com/goccy/...", "golang.org/x/text/..."],
  ...core("bridge/...", "example", "format/...", "network", "run", "study"),
  ...core("internal/auto", "internal/batch", "internal/leading", "internal/levels", "internal/number", "internal/plan"),
  ...core("internal/replay", "internal/sheet", "internal/verdict", "internal/weak", "internal/words"),
];

/** Runs the Go toolchain for the wasm target, and returns what it prints. */
export function go(...args: string[]): string {
  const env = { ...process.env, GOOS: "js", GOARCH: "wasm" };
  return execFileSync("go", args, { env, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] }).trim();
}

export function buildWasm(): void {
  const flags = NOT_INLINED.map((name) => `-gcflags=${name}=-l`);
  go("build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w", ...flags, "-o", WASM, "./wasm");
  writeFileSync(`${WASM}.gz`, gzipSync(readFileSync(WASM)));
}
