import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";

export const WASM = "dist/netrel.wasm";

/** Code that reads, writes and words. Inlining buys it little and makes the download a quarter of a megabyte larger. */
const NOT_INLINED = [
  ...["reflect", "fmt", "time", "os", "syscall", "encoding/...", "archive/zip"],
  ...["github.com/goccy/...", "golang.org/x/text/..."],
  ...["bridge/...", "example", "format/...", "network", "study", "internal/number", "internal/words"].map(
    (name) => `github.com/netrel/netrel/core/${name}`,
  ),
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
