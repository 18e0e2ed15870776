import { levelShock } from "../../document/amounts";
import { outcomes, shortfall } from "../../document/criterion";
import { capitalised, fullName, listNames } from "../../document/element-names";
import { count } from "../../document/names";
import type { Network, Sample, Step, Trace } from "../../engine/protocol";
import { figure, fromLog10, probability, whole } from "../../ui/numbers";

export interface Narration {
  readonly headline: string;
  readonly sentences: readonly string[];
}

const mostReductions = 4;

export const weight = (log10: number | null, digits = 3): string => (log10 === null ? "0" : fromLog10(log10, digits));

export function failures(network: Network, sample: Sample): string {
  // Of the shocks that strike one amount, only the worst counts, and it is numbered first.
  const worst = new Map<string, number>();
  const failed = sample.failed.filter((element) => !levelShock(network, element));
  for (const element of sample.failed.toSorted((a, b) => b - a)) {
    const shock = levelShock(network, element);
    if (shock) worst.set(`${shock.kind} ${shock.owner}`, element);
  }
  const causes = [
    failed.length > 0 && `${listNames(network, failed)} failed`,
    worst.size > 0 && listNames(network, [...worst.values()].reverse(), 4),
  ];
  const cause = causes.filter(Boolean).join("; ") || "nothing failed";
  return sample.flow?.shortfall ? `${shortfall(network, sample.flow)} (${cause})` : cause;
}

function subject(network: Network, step: Step): string {
  const [first, ...rest] = step.elements ?? [];
  if (first === undefined) return "Nothing";
  if (rest.length === 0) {
    return levelShock(network, first)
      ? `The shock “${fullName(network, first)}”`
      : capitalised(fullName(network, first));
  }
  const names = listNames(network, [first, ...rest]);
  return step.kind === "draw" ? `The link merged from ${names}` : `The set of ${names}`;
}

function odds({ q, used }: Step): string {
  if (used === q) return "It is drawn with its own q, which leaves the weight as it was.";
  if (used === 0 || used === 1) return `It is made to ${used ? "fail" : "work"}, although its q is ${probability(q)}.`;
  if (probability(used) === probability(q)) return "It is drawn with very nearly its own q.";
  return `It is drawn to fail with probability ${probability(used)} in place of ${probability(q)}.`;
}

function steering(network: Network, { cut = [], path = [], q, used }: Step): string[] {
  const guides = [
    ...(cut.length > 0 ? [`the cut ${listNames(network, cut)}`] : []),
    ...(path.length > 0 ? [`the path ${listNames(network, path)}`] : []),
  ];
  if (guides.length === 0) return [];
  return [used === q ? `The method is watching ${guides.join(", and ")}.` : `Steered by ${guides.join(", and by ")}.`];
}

function reductions(network: Network, step: Step): string[] {
  const all = step.reductions ?? [];
  const told = all.slice(0, mostReductions).map(({ kind, links }) => {
    const names = listNames(network, links, 4);
    return {
      series: `In series, merged into one: ${names}.`,
      parallel: `In parallel, merged into one: ${names}.`,
      loop: `A loop, removed: ${names}.`,
      "dead-end": `A dead end, removed: ${names}.`,
      "pendant-terminal": `A terminal’s only way out, taken into account without a draw: ${names}.`,
    }[kind];
  });
  return all.length > told.length ? [...told, `And ${count(all.length - told.length, "more reduction")}.`] : told;
}

function move(network: Network, step: Step, position: number): Narration {
  const name = subject(network, step);
  const { fails, works } = outcomes(network);
  switch (step.kind) {
    case "draw":
      return {
        headline: `${name} ${step.failed ? "fails" : "works"}`,
        sentences: [...steering(network, step), odds(step)],
      };
    case "reduce":
      return { headline: "The network is simplified", sentences: [] };
    case "repair":
      return {
        headline: `${name} is repaired`,
        sentences: [step.critical ? `This is the critical repair: now ${works}.` : `Still ${fails}.`],
      };
    case "shock":
      return {
        headline: `${name} is struck`,
        sentences: [step.critical ? `This is the critical shock: now ${fails}.` : `Still ${works}.`],
      };
    case "level":
      return {
        headline: `Level ${whole(position)}, at threshold ${figure(step.threshold ?? 0)}`,
        sentences: step.population
          ? [
              `${count(step.population, "state")} reached it.`,
              `The drawing shows ${step.population === 1 ? "it" : "one"}, with ${count(step.elements?.length ?? 0, "failure")}.`,
            ]
          : ["No state reached it, so the sample dies out."],
      };
  }
}

function opening(network: Network, kind: Step["kind"] | undefined): Narration {
  switch (kind) {
    case "repair":
      return {
        headline: "Everything begins failed",
        sentences: [`Repairs come in a random order, until ${outcomes(network).works}.`],
      };
    case "shock":
      return {
        headline: "Everything begins whole",
        sentences: [`Shocks come in a random order, until ${outcomes(network).fails}.`],
      };
    case "level":
      return {
        headline: "Failure is approached level by level",
        sentences: ["States that reach a level are copied and stirred, and the copies try for the next."],
      };
    default:
      return { headline: "Nothing is decided yet", sentences: ["Each step decides whether something fails."] };
  }
}

const weightMeanings: Partial<Record<Step["kind"], string>> = {
  repair: "the chance that repairs in this order come too late",
  shock: "the chance that shocks in this order come in time",
  level: "the share of the copies that got through every level",
};

function ending(network: Network, { steps, sample }: Trace): Narration {
  const kind = steps[0]?.kind ?? "draw";
  const meaning = weightMeanings[kind];
  const { fails, works } = outcomes(network);
  const failure = kind === "repair" ? `until the critical repair, ${fails}` : fails;
  return {
    headline: capitalised(sample.apart ? failure : works),
    sentences: [
      `${capitalised(failures(network, sample))}.`,
      `The sample’s weight is ${weight(sample.log10_weight)}${meaning ? `: ${meaning}` : ""}.`,
      "The estimate is the mean of many such weights.",
    ],
  };
}

/** What happens at a position of the player, in words. */
export function narrate(network: Network, trace: Trace, position: number): Narration {
  if (position === 0) return opening(network, trace.steps[0]?.kind);
  const step = trace.steps[position - 1];
  if (step === undefined) return ending(network, trace);
  const { headline, sentences } = move(network, step, position);
  return {
    headline,
    sentences: [
      ...sentences,
      ...reductions(network, step),
      ...(step.discarded?.length ? [`No longer of any account: ${listNames(network, step.discarded)}.`] : []),
      ...(step.log10_weight === null ? [] : [`Weight so far: ${weight(step.log10_weight)}.`]),
    ],
  };
}
