import { countOut } from "../../document/service";
import type { Calls, Group, Network, Options } from "../../engine/protocol";
import type { Store } from "../../store/store";
import type { CurveSettings } from "../studies/curve";
import type { StudySettings } from "../studies/study";
import data from "./lessons.json";

/** What the network and its trusted answer must come to. All that is given must hold. */
interface Goal {
  readonly below?: number;
  readonly atLeast?: number;
  /** How many parts are broken. */
  readonly broken?: number;
  /** The lesson's own q must still stand. */
  readonly sameQ?: boolean;
  readonly method?: string;
  /** A tally of importance sampling has closed on the answer. */
  readonly weighed?: boolean;
}

/** A network to open, a few sentences on it, the panel that bears them out, something to do, and a question. */
export interface Lesson {
  /** What links call it. */
  readonly name: string;
  readonly title: string;
  readonly teaser: string;
  readonly example: Calls["example"]["request"];
  readonly q: number;
  /** For the nodes that are not terminals. */
  readonly nodeQ?: number;
  readonly groups?: readonly Group[];
  readonly options: Options;
  readonly text: readonly string[];
  readonly why?: boolean;
  readonly compare?: StudySettings;
  readonly curve?: CurveSettings;
  readonly weak?: boolean;
  readonly demand?: boolean;
  readonly samples?: boolean;
  /** `tool` is the key of the tool to hand over, and `done` what to say once the goal is met. */
  readonly task: { readonly text: string; readonly tool?: string; readonly goal: Goal; readonly done: string };
  readonly question: string;
  readonly choices: readonly { readonly text: string; readonly reply: string; readonly right?: boolean }[];
}

export const lessons: readonly Lesson[] = data;

export function networkOf({ q, nodeQ, groups = [] }: Lesson, example: Network): Network {
  const nodes = example.nodes.map((node) =>
    nodeQ === undefined || example.terminals.includes(node.id) ? node : { ...node, q: nodeQ },
  );
  return { ...example, q, nodes, groups };
}

export function isMet({ task: { goal }, q }: Lesson, store: Store, weighed: boolean): boolean {
  const result = store.trustedResult;
  return (
    result !== null &&
    result.unreliability < (goal.below ?? 2) &&
    result.unreliability >= (goal.atLeast ?? 0) &&
    (goal.broken === undefined || countOut(store.outOfService) === goal.broken) &&
    (!goal.sameQ || store.network.q === q) &&
    (goal.method === undefined || result.method === goal.method) &&
    (!goal.weighed || weighed)
  );
}
