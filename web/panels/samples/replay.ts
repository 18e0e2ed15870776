import type { Overlay } from "../../document/overlay";
import type { ElementIndex, Network, Trace } from "../../engine/protocol";

type State = "failed" | "working" | "discarded";

/** Every link, and the nodes and groups that can fail. */
function fallible(network: Network): ElementIndex[] {
  const others = [...network.nodes, ...(network.groups ?? [])];
  return [...network.links.keys(), ...others.flatMap(({ q }, i) => (q ? network.links.length + i : []))];
}

/** The states of the elements once the first `done` steps are made. */
function states(network: Network, trace: Trace, done: number): Map<ElementIndex, State> {
  const state = new Map<ElementIndex, State>();
  const set = (elements: readonly ElementIndex[] | null | undefined, to: State) => {
    for (const element of elements ?? []) state.set(element, to);
  };
  const steps = trace.steps.slice(0, done);
  const family = trace.steps[0]?.kind;
  if (family === "level") {
    const level = steps.at(-1);
    if (level) set(fallible(network), "working");
    set(level?.elements, "failed");
    return state;
  }
  if (family === "repair") set(fallible(network), "failed");
  if (family === "shock") set(fallible(network), "working");
  const failedInTheEnd = new Set(trace.sample.failed);
  for (const step of steps) {
    if (step.kind === "repair") set(step.elements, "working");
    if (step.kind === "shock") set(step.elements, "failed");
    // A draw of merged links settles them together; the final configuration tells how each one fared.
    if (step.kind === "draw") {
      for (const element of step.elements ?? []) state.set(element, failedInTheEnd.has(element) ? "failed" : "working");
    }
    set(step.discarded, "discarded");
  }
  return state;
}

/**
 * What the canvas shows at a position of the player: 0 is before the first step, and
 * one past the last step is the finished sample.
 */
export function replayOverlay(network: Network, trace: Trace, position: number): Omit<Overlay, "caption"> {
  if (position > trace.steps.length) return { configuration: trace.sample };
  const lists: Record<State, ElementIndex[]> = { failed: [], working: [], discarded: [] };
  for (const [element, state] of states(network, trace, position)) lists[state].push(element);
  const step = trace.steps[position - 1];
  const reduced = step?.reductions?.flatMap((reduction) => reduction.links) ?? [];
  const moved = step?.kind === "reduce" ? reduced : step?.kind === "level" ? [] : (step?.elements ?? []);
  return { replay: { ...lists, cut: step?.cut ?? [], path: step?.path ?? [] }, highlight: moved };
}
