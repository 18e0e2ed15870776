/**
 * Runs commands in the order given. A typed value is read in a worker, so its command has to wait for it,
 * and all later ones wait behind that. With nothing waiting, a command runs at once.
 */
export class CommandQueue {
  private readonly waiting: { run?(): void }[] = [];
  private running = false;

  get busy(): boolean {
    return this.waiting.length > 0;
  }

  run(command: () => void): Promise<void> {
    return new Promise((resolve, reject) => {
      const run = () => {
        try {
          resolve(command());
        } catch (error) {
          reject(error);
        }
      };
      // What a waiting command does in its turn belongs to that turn.
      if (this.busy && !this.running) this.waiting.push({ run });
      else run();
    });
  }

  /** Takes a place now for a command whose value comes later. Rejects, and gives the place up, if that fails. */
  async runWith<Value>(value: Promise<Value>, command: (value: Value) => void): Promise<void> {
    const place: { run?(): void } = {};
    this.waiting.push(place);
    try {
      const arrived = await value;
      place.run = () => command(arrived);
    } finally {
      place.run ??= () => {};
      this.drain();
    }
  }

  private drain(): void {
    this.running = true;
    try {
      while (this.waiting[0]?.run) this.waiting.shift()?.run?.();
    } finally {
      this.running = false;
    }
  }
}
