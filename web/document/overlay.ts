import type { Configuration, ElementIndex } from "../engine/protocol";
import type { Item } from "./selection";

/** A link that could be added, between two nodes by id. */
export interface Ghost {
  readonly from: string;
  readonly to: string;
  readonly label: string;
  readonly stressed: boolean;
  add(): void;
}

/** What a panel paints over the network. Any edit but a move clears it. */
export interface Overlay {
  /** Says what is shown, above the canvas. */
  readonly caption: string;
  /** One of many in quick succession, which a screen reader should not be told of. */
  readonly fleeting?: boolean;
  /** Failed links and nodes, and the pieces that the terminals fell into. */
  readonly configuration?: Configuration;
  /** A value from 0 to 1 for each element. */
  readonly heat?: ReadonlyMap<ElementIndex, number>;
  /** The state of a replay; elements in none of these lists are undecided. */
  readonly replay?: {
    readonly failed: readonly ElementIndex[];
    readonly working: readonly ElementIndex[];
    readonly discarded: readonly ElementIndex[];
    readonly cut: readonly ElementIndex[];
    readonly path: readonly ElementIndex[];
  };
  /** Stands out from everything else. */
  readonly highlight?: readonly ElementIndex[];
  /** A grade for each node by its position, from 0 for the worst, and what to call each grade. */
  readonly grades?: { readonly ofNode: ReadonlyMap<number, number>; readonly labels: readonly string[] };
  readonly ghosts?: readonly Ghost[];
  /** Takes a click on a node or a link, in place of the tool. */
  pick?(item: Item): void;
}

/** The cut to mark: the one that holds a flow back, that a failure hangs on, or that steers a step. */
export function cutOf(overlay: Overlay | null | undefined): readonly ElementIndex[] {
  return overlay?.configuration?.flow?.cut ?? overlay?.configuration?.cut ?? overlay?.replay?.cut ?? [];
}
