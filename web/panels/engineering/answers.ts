/** The rows of a study, in the network's own terms. */

import { gradeTokens } from "../../canvas/grades";
import { inAvailability } from "../../document/cable";
import type { Network, Reply, Request } from "../../engine/protocol";
import type { Store } from "../../store/store";
import { availability, figure, minutes, nines, percent } from "../../ui/numbers";
import type { Entry } from "../ranking";

export type Answer = Pick<Reply<"sites">["sites"][number], "unreliability" | "interval" | "kind" | "trusted">;

/** Long enough for most wide networks, and short enough to wait for. */
const seconds = 15;

export function studyOptions({ options: { seed } }: Store): Request<"sites">["options"] {
  return { seconds, ...(seed !== undefined && { seed }) };
}

export const answerHeader = ["unreliability", "low", "high", "kind", "trusted"];
export const answerCells = ({ unreliability, interval, kind, trusted }: Answer) => [
  unreliability,
  ...interval,
  kind,
  trusted,
];

/** A share of the time or a probability, or a difference between two. */
export function amount(network: Network, u: number): string {
  return inAvailability(network) ? `${minutes(u)}\u00a0min/yr` : figure(u);
}

/** An answer that is not trusted shows as its range alone. */
export function wordAnswer(network: Network, answer: Answer): Pick<Entry, "value" | "remark" | "doubted"> {
  const { unreliability: u, kind, trusted } = answer;
  const [low, high] = answer.interval;
  if (!trusted) return { value: `${amount(network, low)} to ${amount(network, high)}`, remark: "", doubted: true };
  const margin = kind === "exact" || u === 0 ? "" : ` ±\u00a0${percent((high - low) / 2 / u, 2)}`;
  if (inAvailability(network)) return { value: amount(network, u), remark: availability(u) + margin };
  return { value: figure(u), remark: nines(u) + margin };
}

export function inWords(network: Network, answer: Answer): string {
  const { value, remark, doubted } = wordAnswer(network, answer);
  return doubted ? `${value}, not trusted` : remark ? `${value} (${remark})` : value;
}

/** How a table stands, in a sentence. */
export function standing(answers: readonly Answer[]): string {
  if (answers.every(({ kind }) => kind === "exact")) return "These figures are exact.";
  return "Figures with a margin are proven bounds or 95% intervals.";
}

/** The least range of nines to spread the colours over, so that small differences do not look alarming. */
const leastNines = 1;

/** Equal steps of nines, from the worst answer to the best. Grade 0 is the worst. */
export class Grades {
  readonly #worst: number;
  readonly #step: number;

  constructor(answers: readonly Answer[]) {
    let [least, most] = [Number.POSITIVE_INFINITY, 0];
    for (const { unreliability: u, trusted } of answers) {
      // What is certain either way would squeeze all the rest into one grade.
      if (trusted && u > 0 && u < 1) [least, most] = [Math.min(least, -Math.log10(u)), Math.max(most, -Math.log10(u))];
    }
    this.#worst = Number.isFinite(least) ? least : 0;
    this.#step = Math.max(leastNines, most - this.#worst) / gradeTokens.length;
  }

  /** Undefined for an answer that is not trusted. */
  of({ unreliability, trusted }: Answer): number | undefined {
    const steps = Math.floor((-Math.log10(unreliability) - this.#worst) / this.#step + 1e-9);
    return trusted ? Math.max(0, Math.min(gradeTokens.length - 1, steps)) : undefined;
  }

  token(answer: Answer): string {
    return gradeTokens[this.of(answer) ?? -1] ?? "muted";
  }

  /** The nines at which each grade begins. */
  get labels(): string[] {
    return gradeTokens.map((_, grade) => {
      const from = (Math.floor(10 * (this.#worst + grade * this.#step) + 1e-9) / 10).toFixed(1);
      return grade === gradeTokens.length - 1 ? `${from} nines or more` : from;
    });
  }
}
