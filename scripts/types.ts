import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";

/** Writes the TypeScript of the calls that Go answers. */
export function buildTypes(): void {
  const types = execFileSync("go", ["run", "./core/bridge/internal/typescript"], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  writeFileSync("web/engine/generated.ts", types);
}
