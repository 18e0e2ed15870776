import { type Message, message } from "./message";
import { WorkerPool } from "./pool";
import { type CallOptions, type Calls, type Engine, EngineError, type Problem } from "./protocol";
import { type Platform, Thread } from "./thread";

/** How long a worker may take to respond to an abort, in ms. */
const SILENCE = 1000;

interface Pending {
  readonly call: Message;
  readonly signal: AbortSignal | undefined;
  /** Set once it has been sent to a second worker. */
  retried: boolean;
  update(body: string): void;
  resolve(body: string): void;
  reject(error: EngineError): void;
}

interface Failure {
  readonly code: EngineError["code"];
  readonly message: string;
  readonly problems?: readonly Problem[];
}

function interrupted(): EngineError {
  return new EngineError("interrupted", "Stopped before there was an answer.");
}

/** JSON has no NaN or infinity, and would pass one on as a missing value. */
function finiteOnly(key: string, value: unknown): unknown {
  if (typeof value === "number" && !Number.isFinite(value)) {
    throw new EngineError("input", `${key} is ${value}, but must be a finite number`);
  }
  return value;
}

/** Sends calls to the worker in which Go plans, merges and decides, and its batches to the pool. */
export class Coordinator implements Engine {
  private thread: Thread | undefined;
  private readonly pool: WorkerPool;
  private readonly pending = new Map<number, Pending>();
  private lastId = 0;
  /** How many messages the worker has sent. */
  private heard = 0;

  constructor(private readonly platform: Platform) {
    this.pool = new WorkerPool(platform, (outcome) => this.thread?.post(outcome));
  }

  async call<Name extends keyof Calls>(
    name: Name,
    request: Calls[Name]["request"],
    { signal, onProgress }: CallOptions<Calls[Name]["update"]> = {},
  ): Promise<Calls[Name]["reply"]> {
    if (signal?.aborted) throw interrupted();
    const call = message("call", ++this.lastId, name, JSON.stringify(request, finiteOnly));
    let timer: ReturnType<typeof setTimeout> | undefined;
    const abort = (): void => {
      this.thread?.post(message("abort", call.id));
      // A worker that is still starting has nothing to keep, so Stop need not wait for it.
      if (!this.thread?.ready) this.pending.get(call.id)?.reject(interrupted());
      const { heard } = this;
      timer = setTimeout(() => this.heard === heard && !this.pool.working && this.abandon(call.id), SILENCE);
    };
    signal?.addEventListener("abort", abort);
    try {
      const body = await new Promise<string>((resolve, reject) => {
        const update = (text: string): void => onProgress?.(JSON.parse(text) as Calls[Name]["update"]);
        this.pending.set(call.id, { call, signal, retried: false, update, resolve, reject });
        this.send(call);
      });
      return JSON.parse(body) as Calls[Name]["reply"];
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener("abort", abort);
      this.pending.delete(call.id);
      if (this.pending.size === 0) this.markIdle();
    }
  }

  private send(call: Message): void {
    this.thread ??= new Thread(
      this.platform,
      (received) => this.receive(received),
      (cause) => this.replace(cause),
    );
    this.thread.hold(true);
    this.thread.post(call);
  }

  private receive(received: Message): void {
    this.heard++;
    const pending = this.pending.get(received.id);
    switch (received.kind) {
      case "update":
        pending?.update(received.body);
        break;
      case "reply":
        pending?.resolve(received.body);
        break;
      case "error": {
        const failure = JSON.parse(received.body) as Failure;
        pending?.reject(new EngineError(failure.code, failure.message, failure.problems));
        break;
      }
      case "job":
        this.pool.open(received);
        break;
      case "task":
        this.pool.add(received);
        break;
      case "release":
        this.pool.release(received.name);
        break;
    }
  }

  private markIdle(): void {
    this.thread?.hold(false);
    if (this.thread?.large) this.terminate();
  }

  private terminate(): void {
    this.thread?.end();
    this.thread = undefined;
    this.pool.close();
  }

  /**
   * Ends a call whose worker is in a step that does not poll, such as setting up for a huge network. The worker goes
   * with it, unless it may be busy with an earlier call that is still wanted.
   */
  private abandon(id: number): void {
    const wanted = [...this.pending.values()].filter(({ signal }) => !signal?.aborted);
    for (const { signal, reject } of this.pending.values()) if (signal?.aborted) reject(interrupted());
    if (wanted.some(({ call }) => call.id < id)) return;
    this.terminate();
    for (const { call } of wanted) this.send(call);
  }

  /** Starts the calls of a dead worker again: with the same seed they give the same answer. */
  private replace(cause: string): void {
    const hadStarted = this.thread?.ready;
    this.terminate();
    for (const pending of this.pending.values()) {
      if (!hadStarted) {
        pending.reject(new EngineError("unavailable", `The engine cannot start: ${cause}`));
      } else if (pending.signal?.aborted) {
        pending.reject(interrupted());
      } else if (pending.retried) {
        pending.reject(
          new EngineError("internal", `internal error: the engine stopped twice on this request: ${cause}`),
        );
      } else {
        pending.retried = true;
        this.send(pending.call);
      }
    }
  }
}
