import { isFlow } from "../../document/amounts";
import { byLength } from "../../document/cable";
import { failure } from "../../document/criterion";
import type { Drawing } from "../../document/edits";
import type { Result } from "../../engine/protocol";
import { probability } from "../../ui/numbers";
import type { TrialRun, Way } from "./run";

/** What to notice now, and the one thing to try next. */
export interface Advice {
  readonly text: string;
  readonly next?: { readonly label: string; readonly q?: number; readonly way?: Way };
}

/** Below this, the first few hundred trials would show no failure. */
const rare = 0.005;
const poorQ = 0.2;

/** The slider's q, if all the risk hangs on it. */
function ruling(network: Drawing): number | undefined {
  const { q, links, nodes, groups = [], cable } = network;
  const other = [...links, ...nodes, ...groups].some((part) => part.q) || (cable && byLength(network).measured.length);
  return other || (isFlow(network) && !q) ? undefined : q;
}

export function advise(network: Drawing, answer: Result | null, { way, tally }: TrialRun): Advice {
  const q = ruling(network);
  const importance = { label: "Try importance sampling", way: "importance" } as const;
  const lower = q && q > 1e-50 ? Number((q / 1000).toPrecision(2)) : undefined;
  const rarer = lower === undefined ? undefined : { label: `Lower q to ${probability(lower)}`, q: lower };
  if (tally?.stage === "unseen") return { text: tally.words.remark, next: importance };
  if (tally?.stage === "missing" || tally?.stage === "uneven") return { text: tally.words.remark };
  if (tally?.stage === "closing") {
    if (way === "importance") return { text: tally.words.remark, next: rarer };
    return { text: `${tally.words.remark} What if failure is rare?`, next: rarer ?? importance };
  }
  if (way === "importance") {
    return {
      text: "Each trial is steered into a failure, and its weight says how much rarer that really is. The mean weight is the estimate.",
    };
  }
  const text = `A trial lets each part fail with its true probability, and looks whether ${failure(network)}.`;
  if (!answer || answer.unreliability >= rare || answer.unreliability === 0 || !q || q >= poorQ) return { text };
  return {
    text: `${text} Here that is rare, so see it first with poor links.`,
    next: { label: `Raise q to ${poorQ}`, q: poorQ },
  };
}
