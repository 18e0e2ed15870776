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

export function suits(method: Method, network: Network): boolean {
  return method.shocks || !(network.nodes.some((node) => node.q) || network.groups?.some((group) => group.q));
}

export function methodChoice(method: Method, network: Network) {
  const disabled = !suits(method, network);
  return { value: method.name, label: `${method.name}: ${method.title}${disabled ? " (links only)" : ""}`, disabled };
}
