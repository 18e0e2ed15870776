import { isFlow } from "../document/amounts";
import { hasSource } from "../document/directions";
import type { Method, Network, Options } from "../engine/protocol";

/** The options less a method's own, which another would refuse. */
export function forAnyMethod({ alpha: _alpha, blend: _blend, paths: _paths, ...shared }: Options): Options {
  return shared;
}

/** The options with another method, less the settings that belong only to the one before. */
export function withMethod(options: Options, method: Method): Options {
  const kept = method.options
    .map(({ name }) => [name, options[name as keyof Options]])
    .filter(([, value]) => value !== undefined);
  return { ...forAnyMethod(options), ...Object.fromEntries(kept), method: method.name };
}

/** The options that hold for another network. A list, such as one of paths, names parts of the present one. */
export function portable(options: Options): Options {
  return Object.fromEntries(Object.entries(options).filter(([, value]) => !Array.isArray(value)));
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
