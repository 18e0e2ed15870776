/** What an app starts from, as text under the names that attributes and URL parameters share. */

import { networkFile } from "../document/file";
import type { Engine, Options } from "../engine/protocol";
import type { Store } from "../store/store";

/** Each gives the network, so only the one set last counts. `state` is a parameter and no attribute. */
export const sourceNames = ["example", "src", "network", "state"] as const;
export const optionNames = ["method", "samples", "seed", "options"] as const;
export const modelNames = [...sourceNames, "size", "map", "q", "terminals", "exercise", "at", ...optionNames] as const;
const viewNames = ["panels", "panel", "readonly", "theme"] as const;
export const setupNames = [...modelNames, ...viewNames] as const;

export type ModelName = (typeof modelNames)[number];
export type SetupName = (typeof setupNames)[number];
export type Setup = Partial<Record<SetupName, string>>;

export function isOneOf<Name extends string>(names: readonly Name[], name: string): name is Name {
  return (names as readonly string[]).includes(name);
}

function quote(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);
}

export function wholeNumber(name: string, written: string): number {
  const value = Number(written);
  if (Number.isSafeInteger(value) && value >= 0) return value;
  throw new Error(`${name} is ${quote(written)}, but must be a whole number from 0 to 9e15`);
}

export function parseObject(name: string, json: string, example: string): Record<string, unknown> {
  try {
    const value = JSON.parse(json);
    if (typeof value === "object" && value !== null && !Array.isArray(value)) return value;
  } catch {
    // Refused below, with everything else that is no object.
  }
  throw new Error(`${name} is ${quote(json)}, but must be a JSON object such as ${example}`);
}

/** Go knows which options there are. */
export async function optionsOf(engine: Engine, { options, method, samples, seed }: Setup): Promise<Options> {
  const checked = options
    ? await engine.call("checkOptions", parseObject("options", options, '{"precision": 0.001}'))
    : null;
  if (checked?.warnings[0]) throw new Error(checked.warnings[0].message);
  return {
    ...checked?.options,
    ...(method && { method }),
    ...(samples && { samples: wholeNumber("samples", samples) }),
    ...(seed && { seed: wholeNumber("seed", seed) }),
  };
}

/** The setup that brings back the network, its settings, the open tab and the place in it. */
export function setupOf(store: Store, network = store.network): Setup {
  const { options, panel, bookmarks } = store;
  const at = new URLSearchParams(
    [...bookmarks].flatMap(([name, get]) => (get() ? [[name, String(get())]] : [])),
  ).toString();
  const links = network.links.map(({ id, ...link }, i) => (id === String(i + 1) ? link : { id, ...link }));
  const { method, samples, seed, ...others } = options;
  const rest = JSON.stringify(others);
  return {
    ...(method && { method }),
    ...(samples && { samples: String(samples) }),
    ...(seed !== undefined && { seed: String(seed) }),
    ...(rest !== "{}" && { options: rest }),
    ...(panel && { panel }),
    ...(at && { at }),
    network: networkFile({ ...network, links }),
  };
}
