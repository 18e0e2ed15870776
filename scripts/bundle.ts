import { join } from "node:path";
import { type BuildOptions, build } from "esbuild";
import { go } from "./wasm";

export interface Bundle {
  readonly text: string;
  /** The source files that left code in it. */
  readonly sources: readonly string[];
}

/** One minified ES module. `constants` gives values to names that the sources only declare. */
export async function bundle(
  entry: string,
  constants: Record<string, unknown> = {},
  options: BuildOptions = {},
): Promise<Bundle> {
  const { outputFiles, metafile } = await build({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    format: "esm",
    target: "es2022",
    legalComments: "none",
    define: Object.fromEntries(Object.entries(constants).map(([name, value]) => [name, JSON.stringify(value)])),
    ...options,
    metafile: true,
    write: false,
  });
  const inputs = Object.values(metafile.outputs).flatMap((output) => Object.entries(output.inputs));
  return {
    text: outputFiles.map(({ text }) => text).join(""),
    sources: inputs.filter(([, { bytesInOutput }]) => bytesInOutput > 0).map(([path]) => path),
  };
}

/** The worker's script, with the wasm_exec.js of the toolchain that built the wasm. */
export async function workerSource(): Promise<string> {
  const inject = [join(go("env", "GOROOT"), "lib/wasm/wasm_exec.js")];
  return (await bundle("web/engine/worker.ts", {}, { format: "iife", inject })).text;
}
