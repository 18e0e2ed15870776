import { type Message, message } from "./message";
import { type Platform, Thread } from "./thread";

/** How often a batch is tried before its run fails. */
const ATTEMPTS = 3;
/** How long a worker may go on with a batch that nobody waits for, in ms. */
const GRACE = 300;
/** Where a worker's end cannot be seen, one that is silent this long, in ms, is taken for dead. */
const SILENCE = 10_000;

interface Task {
  readonly message: Message;
  attempts: number;
}

interface PoolWorker {
  readonly thread: Thread;
  /** The jobs that it has been sent. */
  readonly jobs: Set<string>;
  task: Task | undefined;
  timer: ReturnType<typeof setTimeout> | undefined;
}

/** The workers that draw batches. It hands out the coordinator's messages and decides nothing. */
export class WorkerPool {
  private readonly workers = new Set<PoolWorker>();
  private readonly jobs = new Map<string, Message>();
  private queue: Task[] = [];

  constructor(
    private readonly platform: Platform,
    private readonly answer: (message: Message) => void,
  ) {}

  get working(): boolean {
    return this.jobs.size > 0;
  }

  open(job: Message): void {
    this.jobs.set(job.name, job);
  }

  add(task: Message): void {
    if (!this.jobs.has(task.name)) return;
    this.queue.push({ message: task, attempts: 0 });
    this.dispatch();
  }

  release(job: string): void {
    this.jobs.delete(job);
    this.queue = this.queue.filter((task) => task.message.name !== job);
    for (const worker of this.workers) {
      if (worker.jobs.delete(job)) worker.thread.post(message("release", 0, job));
      if (worker.task?.message.name === job && worker.thread.ready) this.watch(worker, GRACE);
      else this.markIdle(worker);
    }
  }

  /** Ends every worker and forgets every job. */
  close(): void {
    for (const worker of this.workers) this.terminate(worker);
    this.jobs.clear();
    this.queue = [];
  }

  private dispatch(): void {
    for (let task = this.queue[0]; task; task = this.queue[0]) {
      const job = task.message.name;
      const idle = [...this.workers].filter((worker) => !worker.task);
      const worker = idle.find(({ jobs }) => jobs.has(job)) ?? idle[0] ?? this.spawn();
      if (!worker) return;
      this.queue.shift();
      const setup = this.jobs.get(job);
      if (setup && !worker.jobs.has(job)) worker.thread.post(setup);
      worker.jobs.add(job);
      worker.task = task;
      worker.thread.post(task.message);
      // A batch that is merely slow gets ten times as long at each attempt.
      this.watch(worker, SILENCE * 10 ** task.attempts++);
    }
  }

  private spawn(): PoolWorker | undefined {
    if (this.workers.size >= this.platform.workers) return undefined;
    const thread = new Thread(
      this.platform,
      (outcome) => this.finish(worker, outcome),
      (cause) => this.replace(worker, cause),
    );
    const worker: PoolWorker = { thread, jobs: new Set(), task: undefined, timer: undefined };
    this.workers.add(worker);
    return worker;
  }

  private watch(worker: PoolWorker, limit: number): void {
    clearTimeout(worker.timer);
    worker.timer = setTimeout(() => this.replace(worker, "a worker stopped answering"), limit);
  }

  private finish(worker: PoolWorker, outcome: Message): void {
    clearTimeout(worker.timer);
    worker.task = undefined;
    this.markIdle(worker);
    this.answer(outcome);
    this.dispatch();
  }

  private markIdle(worker: PoolWorker): void {
    if (worker.task) return;
    worker.thread.hold(false);
    if (worker.thread.large && worker.jobs.size === 0) this.terminate(worker);
  }

  /** Replaces a dead worker, and has its batch drawn again from the same stream. */
  private replace(worker: PoolWorker, cause: string): void {
    this.terminate(worker);
    const { task } = worker;
    if (task && this.jobs.has(task.message.name)) {
      if (task.attempts < ATTEMPTS) this.queue.unshift(task);
      else this.answer(message("lost", task.message.id, "", cause));
    }
    this.dispatch();
  }

  private terminate(worker: PoolWorker): void {
    clearTimeout(worker.timer);
    worker.thread.end();
    this.workers.delete(worker);
  }
}
