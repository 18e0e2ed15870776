import type { Report } from "./message";
import type { Host } from "./platform";
import type { Port } from "./thread";
import { isOurs, MISMATCH, wasmUrl } from "./wasm";

interface NodeWorker {
  postMessage(message: unknown): void;
  on(event: "message", listener: (report: Report) => void): void;
  on(event: "error" | "exit", listener: (cause: unknown) => void): void;
  ref(): void;
  unref(): void;
  terminate(): Promise<number>;
}

/** As much of Node as is used. Its full declarations would lend Node's globals to the page's code. */
interface Builtins {
  "node:fs/promises": { readFile(url: URL): Promise<Uint8Array<ArrayBuffer>> };
  "node:os": { availableParallelism(): number };
  "node:worker_threads": { Worker: new (source: string, options: { eval: true; execArgv: [] }) => NodeWorker };
}

/** Unlike an import, this is nothing that a bundler for the browser would try to resolve. */
type GetBuiltin = <Name extends keyof Builtins>(name: Name) => Builtins[Name];

/** Gives a worker thread the two globals that worker.ts expects of a Web Worker. */
const PRELUDE = `{
  const { parentPort } = process.getBuiltinModule("node:worker_threads");
  globalThis.postMessage = (report) => parentPort.postMessage(report);
  globalThis.addEventListener = (type, listener) => parentPort.on(type, (data) => listener({ data }));
}`;

/** Worker threads, which keep the process alive only while they have work. Undefined outside Node. */
export function nodeHost(): Host | undefined {
  const { process } = globalThis as { process?: { version?: string; getBuiltinModule?: GetBuiltin } };
  const builtin = process?.getBuiltinModule;
  if (!process?.version || !import.meta.url.startsWith("file:")) return undefined;
  if (!builtin) {
    const refuse = (): never => {
      throw new Error(`netrel needs Node 20.16, or 22.3 and later, and this is ${process.version}`);
    };
    return typeof Worker === "undefined" ? { cores: 1, compile: refuse, spawn: refuse } : undefined;
  }
  return {
    cores: builtin("node:os").availableParallelism(),
    async compile(): Promise<WebAssembly.Module> {
      const module = await WebAssembly.compile(await builtin("node:fs/promises").readFile(wasmUrl()));
      if (!isOurs(module)) throw new Error(MISMATCH);
      return module;
    },
    spawn(source: string, onReport: (report: Report) => void, onError: (cause: string) => void): Port {
      const worker = new (builtin("node:worker_threads").Worker)(PRELUDE + source, { eval: true, execArgv: [] });
      worker.on("message", (report) => report.kind === "lock" || onReport(report));
      worker.on("error", (cause) => onError(String(cause)));
      worker.on("exit", () => onError("a worker thread ended"));
      return {
        post: (message) => worker.postMessage(message),
        terminate: () => void worker.terminate(),
        hold: (busy) => (busy ? worker.ref() : worker.unref()),
      };
    },
  };
}
