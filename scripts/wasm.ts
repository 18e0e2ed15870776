import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";

export const WASM = "dist/netrel.wasm";

/** Runs the Go toolchain for the wasm target, and returns what it prints. */
export function go(...args: string[]): string {
  const env = { ...process.env, GOOS: "js", GOARCH: "wasm" };
  return execFileSync("go", args, { env, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] }).trim();
}

export function buildWasm(): void {
  go("build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w", "-o", WASM, "./wasm");
  writeFileSync(`${WASM}.gz`, gzipSync(readFileSync(WASM)));
}
