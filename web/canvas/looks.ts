/** What an overlay makes of each node and link. Every state differs from the others in shape as well as colour. */

import { levelShock } from "../document/amounts";
import { hasSource } from "../document/directions";
import type { Overlay } from "../document/overlay";
import type { Configuration, ElementIndex } from "../engine/protocol";
import type { Geometry } from "./geometry";
import { gradeColor, gradeTokens } from "./grades";
import type { Palette } from "./palette";

export interface Look {
  readonly color: string;
  /** A multiple of the usual width of a link, or of a node's rim. */
  readonly weight: number;
  readonly dash?: "dashed" | "dotted";
  readonly opacity?: number;
  /** A failure: the element is crossed out. */
  readonly crossed?: boolean;
  /** A terminal with this look is filled with its colour. */
  readonly solid?: boolean;
  /** For a node, the piece that it lies in, which sets its shape. */
  readonly piece?: number;
}

/** Nodes and links by position. */
export interface Members {
  readonly nodes: readonly number[];
  readonly links: readonly number[];
}

/** The nodes and links that the elements stand for; a group stands for its members, and a level for its owner. */
export function membersOf(geometry: Geometry, elements: readonly ElementIndex[]): Members {
  const { drawing, topology } = geometry;
  const firstNode = drawing.links.length;
  const firstGroup = firstNode + drawing.nodes.length;
  const nodes: number[] = [];
  const links: number[] = [];
  for (const listed of elements) {
    const element = levelShock(drawing, listed)?.owner ?? listed;
    if (element < firstNode) links.push(element);
    else if (element < firstGroup) nodes.push(element - firstNode);
    else {
      const group = drawing.groups?.[element - firstGroup];
      for (const i of positions(topology.nodeIndex, group?.nodes)) nodes.push(i);
      for (const i of positions(topology.linkIndex, group?.links)) links.push(i);
    }
  }
  return { nodes, links };
}

export function positions(index: ReadonlyMap<string, number>, ids: Iterable<string> = []): number[] {
  return [...ids].flatMap((id) => index.get(id) ?? []);
}

/** The states that a key explains. */
export function namedLooks(palette: Palette) {
  return {
    failed: { color: palette.danger, weight: 1, dash: "dashed", crossed: true },
    working: { color: palette.good, weight: 1.7 },
    undecided: { color: palette.muted, weight: 0.7 },
    lowered: { color: palette.warning, weight: 1, dash: "dashed", solid: true },
    spare: { color: palette.muted, weight: 1, opacity: 0.35 },
    discarded: { color: palette.muted, weight: 0.8, dash: "dotted", opacity: 0.55 },
  } as const satisfies Record<string, Look>;
}

export function heatLook(palette: Palette, heat: number): Look {
  return heat > 0
    ? { color: palette.series(1), weight: 1 + 3.5 * heat, opacity: 0.45 + 0.55 * heat }
    : { color: palette.muted, weight: 0.6, opacity: 0.6 };
}

const heatLevels = 12;

/** A look for every node and link, or undefined where it is drawn as usual. Equal looks are one object. */
export class Looks {
  readonly nodes: (Look | undefined)[] = [];
  readonly links: (Look | undefined)[] = [];
  private readonly named;

  constructor(
    private readonly geometry: Geometry,
    private readonly palette: Palette,
    { configuration, heat, replay, grades }: Partial<Overlay>,
    outOfService: readonly ElementIndex[] = [],
  ) {
    this.named = namedLooks(palette);
    if (heat) this.showHeat(heat);
    if (grades) this.showGrades(grades.ofNode);
    if (configuration?.flow) this.showFlow(configuration);
    else if (configuration) this.showPieces(configuration);
    else if (replay) this.fillLinks(this.named.undecided);
    if (replay) {
      // A group that works, or no longer matters, says nothing of its members.
      const single = (element: ElementIndex) => element < geometry.drawing.links.length + geometry.x.length;
      this.apply(membersOf(geometry, replay.discarded.filter(single)), this.named.discarded);
      if (!configuration) this.apply(membersOf(geometry, replay.working.filter(single)), this.named.working);
      const lowers = (element: ElementIndex) => levelShock(geometry.drawing, element) !== undefined;
      if (!configuration) this.apply(membersOf(geometry, replay.failed.filter(lowers)), this.named.lowered);
      const failures = replay.failed.filter((element) => !lowers(element));
      this.apply(membersOf(geometry, failures), this.named.failed);
    }
    if (outOfService.length > 0) this.showOutOfService(membersOf(geometry, outOfService));
  }

  private showOutOfService(out: Members): void {
    const { from, to } = this.geometry.topology;
    const down = new Set(out.nodes);
    for (const [link, end] of from.entries()) {
      if (down.has(end) || down.has(to[link] ?? end)) this.links[link] = this.named.discarded;
    }
    this.apply(out, this.named.failed);
  }

  private showHeat(heat: ReadonlyMap<ElementIndex, number>): void {
    const levels = Array.from({ length: heatLevels + 1 }, (_, level) => heatLook(this.palette, level / heatLevels));
    this.fillLinks(levels[0]);
    // Coolest first, so that a member of a hot group shows the greater of its two values.
    for (const [element, value] of [...heat].sort((a, b) => a[1] - b[1])) {
      const level = Math.min(heatLevels, Math.round(value * heatLevels));
      if (level > 0) this.apply(membersOf(this.geometry, [element]), levels[level]);
    }
  }

  private showGrades(ofNode: ReadonlyMap<number, number>): void {
    const looks = gradeTokens.map((_, grade) => ({ color: gradeColor(this.palette, grade), weight: 1.5, solid: true }));
    for (const [node, grade] of ofNode) this.nodes[node] = looks[grade];
  }

  private showPieces({ pieces, links_down, nodes_down }: Configuration): void {
    const adrift: Look = { color: this.palette.muted, weight: 0.7, opacity: 0.5 };
    const looks: Look[] = [];
    const unreached = hasSource(this.geometry.drawing) && { color: this.palette.danger, weight: 1, solid: true };
    for (const [node, piece] of pieces.entries()) {
      if (piece > 0 && unreached) looks[piece] = unreached;
      if (piece >= 0) looks[piece] ??= { color: pieceColor(this.palette, piece), weight: 1.25, piece };
      this.nodes[node] = looks[piece] ?? adrift;
    }
    const { from, to } = this.geometry.topology;
    // Only a one-way link can work between two pieces.
    for (const [link, end] of from.entries()) {
      this.links[link] = pieces[end] === pieces[to[link] ?? end] ? this.nodes[end] : adrift;
    }
    this.apply({ nodes: nodes_down ?? [], links: links_down ?? [] }, this.named.failed);
  }

  private showFlow({ flow, links_down, nodes_down }: Configuration): void {
    this.fillLinks(this.named.spare);
    const short: Look = { color: this.palette.danger, weight: 1, solid: true };
    for (const [node, amount] of flow?.short.entries() ?? []) if (amount > 0) this.nodes[node] = short;
    this.apply({ nodes: nodes_down, links: links_down }, this.named.failed);
  }

  private fillLinks(look: Look | undefined): void {
    this.links.length = this.geometry.drawing.links.length;
    this.links.fill(look);
  }

  private apply({ nodes, links }: Members, look: Look | undefined): void {
    for (const node of nodes) this.nodes[node] = look;
    for (const link of links) this.links[link] = look;
  }
}

/** Leaves out the series that lie near the red of a failure. */
function pieceColor(palette: Palette, piece: number): string {
  const series = [0, 2, 3, 4, 5];
  return palette.series(series[piece % series.length] ?? 0);
}

export function byLook<Key>(items: readonly number[], lookOf: (i: number) => Key): Map<Key, number[]> {
  const groups = new Map<Key, number[]>();
  for (const i of items) {
    const look = lookOf(i);
    if (!groups.get(look)?.push(i)) groups.set(look, [i]);
  }
  return groups;
}
