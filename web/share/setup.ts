/** What an app starts from, as text under the names that attributes and URL parameters share. */

import { networkFile } from "../document/file";
import type { Options } from "../engine/protocol";
import type { Store } from "../store/store";

/** Each gives the network, so only the one set last counts. `state` is a parameter and no attribute. */
export const sourceNames = ["example", "src", "network", "state"] as const;
export const optionNames = ["method", "samples", "seed", "options"] as const;
export const modelNames = [...sourceNames, "size", "q", "terminals", ...optionNames] as const;
const viewNames = ["panels", "panel", "readonly", "theme"] as const;
export const setupNames = [...modelNames, ...viewNames] as const;

export type ModelName = (typeof modelNames)[number];
export type SetupName = (typeof setupNames)[number];
export type Setup = Partial<Record<SetupName, string>>;

export function isOneOf<Name extends string>(names: readonly Name[], name: string): name is Name {
  return (names as readonly string[]).includes(name);
}

type Kind = readonly [description: string, test: (value: unknown) => boolean];

const isText = (value: unknown) => typeof value === "string";
const listOf = (test: Kind[1]) => (value: unknown) => Array.isArray(value) && value.every(test);
const text: Kind = ["text", isText];
const number: Kind = ["a number", Number.isFinite];
const whole: Kind = ["a whole number from 0 to 9e15", (value) => Number.isSafeInteger(value) && Number(value) >= 0];

/** Go checks the values. `workers` is left out, since it depends on the visitor's machine. */
const optionKinds = new Map<string, Kind>([
  ["method", text],
  ["samples", whole],
  ["seed", whole],
  ["precision", number],
  ["seconds", number],
  ["states", whole],
  ["order", text],
  ["no_bounds", ["true or false", (value) => typeof value === "boolean"]],
  ["alpha", text],
  ["blend", text],
  ["paths", ["a list of lists of link ids", listOf(listOf(isText))]],
] satisfies [keyof Options, Kind][]);

function quote(value: unknown): string {
  const json = JSON.stringify(value);
  return json.length > 40 ? `${json.slice(0, 40)}…` : json;
}

function check(name: string, [description, test]: Kind, value: unknown, written = value): void {
  if (!test(value)) throw new Error(`${name} is ${quote(written)}, but must be ${description}`);
}

export function wholeNumber(name: string, written: string): number {
  check(name, whole, Number(written), written);
  return Number(written);
}

function parseOptions(json: string): Options {
  let options: unknown;
  try {
    options = JSON.parse(json);
  } catch {
    // Refused below, with everything else that is no object.
  }
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    throw new Error(`options is ${quote(json)}, but must be a JSON object such as {"precision": 0.001}`);
  }
  for (const [name, value] of Object.entries(options)) {
    const kind = optionKinds.get(name);
    if (!kind) throw new Error(`there is no option ${quote(name)}; choose from ${[...optionKinds.keys()].join(", ")}`);
    check(name, kind, value);
  }
  return options;
}

export function optionsOf({ options, method, samples, seed }: Setup): Options {
  return {
    ...(options && parseOptions(options)),
    ...(method && { method }),
    ...(samples && { samples: wholeNumber("samples", samples) }),
    ...(seed && { seed: wholeNumber("seed", seed) }),
  };
}

/** The setup that brings back the network, its settings and the open tab. */
export function setupOf({ network, options, panel }: Store): Setup {
  const links = network.links.map(({ id, ...link }, i) => (id === String(i + 1) ? link : { id, ...link }));
  const { method, samples, seed, ...others } = options;
  const rest = JSON.stringify(others);
  return {
    ...(method && { method }),
    ...(samples && { samples: String(samples) }),
    ...(seed !== undefined && { seed: String(seed) }),
    ...(rest !== "{}" && { options: rest }),
    ...(panel && { panel }),
    network: networkFile({ ...network, links }),
  };
}
