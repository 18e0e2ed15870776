import type { Network } from "../engine/protocol";
import type { Answer } from "../store/estimation";
import type { Store } from "../store/store";
import type { NetrelAppEventMap } from "./types";

type Events = Omit<NetrelAppEventMap, keyof HTMLElementEventMap>;

/** Turns changes of the store into the element's events. */
export class ElementEvents {
  /** While true, the run in progress is for a network or settings that are about to be replaced. */
  outdated = false;
  private network: Network;
  private answer: Answer;
  private mark: unknown;
  private scripted = false;
  private ignored: Network | null = null;

  constructor(
    private readonly store: Store,
    private readonly target: EventTarget,
  ) {
    this.network = store.network;
    this.answer = store.answer;
    store.subscribe(() => this.compare());
  }

  /** Makes a change that is not the visitor's. */
  byScript(change: () => void): void {
    this.scripted = true;
    try {
      change();
    } finally {
      this.scripted = false;
    }
  }

  /** Says nothing of the answer for the present network, which stands in for one that could not be loaded. */
  ignoreAnswer(): void {
    this.ignored = this.store.network;
  }

  error(message: string): void {
    this.send("netrel-error", { message });
  }

  private compare(): void {
    const { network, answer } = this.store;
    const edited = network !== this.network && !this.scripted;
    const answered = answer !== this.answer && network !== this.ignored && !this.outdated;
    this.network = network;
    this.answer = answer;
    if (edited) this.send("netrel-change", null);
    this.reportAttempt();
    if (!answered) return;
    if (answer.error) this.error(answer.error);
    else if (answer.status === "done" && answer.result) this.send("netrel-result", answer.result);
    else if (answer.progress) this.send("netrel-progress", answer.progress);
  }

  private reportAttempt(): void {
    const { mark, attempts = 0 } = this.store.exercise ?? {};
    if (!mark || mark === this.mark) return;
    this.mark = mark;
    const detail = { ...mark, attempts };
    this.send("netrel-exercise", detail);
    // The page around a frame hears no event.
    if (parent !== self) parent.postMessage({ type: "netrel-exercise", ...detail }, "*");
  }

  private send<Type extends keyof Events>(type: Type, detail: Events[Type]["detail"]): void {
    this.target.dispatchEvent(
      new CustomEvent(type, { detail: structuredClone(detail), bubbles: true, composed: true }),
    );
  }
}
