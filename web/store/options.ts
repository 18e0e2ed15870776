import { isFlow } from "../document/amounts";
import { hasSource } from "../document/directions";
import type { Method, Network, Options } from "../engine/protocol";

/** Disjoint paths as their setting takes them: CSV, one path a line. */
export function pathsText(paths: readonly (readonly string[])[]): string {
  const cell = (id: string) => (/^\s|[",\n]/.test(id) ? `"${id.replaceAll('"', '""')}"` : id);
  return paths.map((path) => path.map(cell).join(", ")).join("\n");
}

/** Replaces the methods' own options, and leaves no empty ones behind. */
export function withSettings(
  { settings: _, ...shared }: Options,
  settings: Record<string, string | undefined>,
): Options {
  const given = Object.entries(settings).filter((entry): entry is [string, string] => Boolean(entry[1]));
  return given.length > 0 ? { ...shared, settings: Object.fromEntries(given) } : shared;
}

/** Links, attributes and autosaves may hold three of the settings as fields of their own. */
export function normalised(options: Options): Options {
  const { alpha, blend, paths, ...rest } = options;
  if (!(alpha || blend || paths)) return options;
  return withSettings(rest, { alpha, blend, paths: paths && pathsText(paths), ...rest.settings });
}

/** The options with another method, less the settings that it does not have. */
export function withMethod(options: Options, { name, options: own }: Method): Options {
  const settings = Object.fromEntries(own.map(({ name }) => [name, options.settings?.[name]]));
  return { ...withSettings(options, settings), method: name };
}

/** Why the method cannot take the network, in a few words. */
function obstacle(method: Method, network: Network): string | undefined {
  if (isFlow(network) && !method.flow) return "no flows";
  if (hasSource(network) && !method.one_way) return "two-way links only";
  const shocks = network.nodes.some((node) => node.q) || network.groups?.some((group) => group.q);
  return shocks && !method.shocks ? "links only" : undefined;
}

export const suits = (method: Method, network: Network): boolean => !obstacle(method, network);

export function methodChoice(method: Method, network: Network) {
  const why = obstacle(method, network);
  return { value: method.name, label: `${method.name}: ${method.title}${why ? ` (${why})` : ""}`, disabled: !!why };
}
