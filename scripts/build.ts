/** Runs the steps named on the command line, from the root of the repository. build.sh says which. */
import { mkdirSync } from "node:fs";
import { buildDeclarations } from "./declarations";
import { buildSite } from "./site";
import { reportSizes } from "./sizes";
import { buildTypes } from "./types";
import { buildWasm } from "./wasm";

const steps: Record<string, () => void | Promise<void>> = {
  types: buildTypes,
  wasm: buildWasm,
  site: buildSite,
  declarations: buildDeclarations,
  sizes(): void {
    if (!reportSizes()) throw new Error("dist/ is built, but is over a size budget");
  },
};

try {
  mkdirSync("dist", { recursive: true });
  for (const name of process.argv.slice(2)) {
    const step = steps[name];
    if (!step) throw new Error(`there is no step ${name}`);
    await step();
  }
} catch (error) {
  console.error(`build.sh: ${error instanceof Error ? error.message : error}`);
  process.exitCode = 1;
}
