/** The studies, for scripts. Each takes its network and options through the checks that `estimate` does. */

import { checked } from "./estimate";
import type { CallOptions, Calls, Engine, Network, Reply, Request } from "./protocol";

type StudyName = "sites" | "pairs" | "improve" | "whatIf" | "maintenance" | "outages" | "report";

/** What a study asks beyond its network, and how hard it works. Aborting resolves with the rows as they stand. */
export type StudyOptions<Name extends StudyName> = Omit<Request<Name>, "network" | "options"> &
  Request<Name>["options"] &
  CallOptions<Calls[Name]["update"]>;

/** The names of what each study asks, which are no options of a run. */
const asked: { readonly [Name in StudyName]: readonly (keyof Request<Name>)[] } = {
  sites: ["from"],
  pairs: ["among"],
  improve: ["candidates", "budget"],
  whatIf: ["links", "nodes", "groups"],
  maintenance: [],
  outages: ["repair_hours"],
  report: ["from", "candidates", "budget", "out_of_service", "notes"],
};

/** A file may give ids as numbers, and so may a script. */
function withTextIds(key: string, value: unknown): unknown {
  const isId = /^(from|to|among|links|nodes|groups)$/.test(key);
  if (Array.isArray(value)) return value.map((item) => withTextIds(key, item));
  if (typeof value !== "object" || value === null) return isId && typeof value === "number" ? String(value) : value;
  return Object.fromEntries(Object.entries(value).map(([name, item]) => [name, withTextIds(name, item)]));
}

export async function studyWith<Name extends StudyName>(
  engine: Engine,
  name: Name,
  given: Network,
  { signal, onProgress, ...rest }: StudyOptions<Name>,
): Promise<Reply<Name>> {
  const names: readonly unknown[] = asked[name];
  const pick = (own: boolean) =>
    Object.fromEntries(Object.entries(rest).filter(([key]) => names.includes(key) === own));
  const { network, options, warnings } = await checked(engine, { network: given, options: pick(false) }, signal);
  const request = { ...(withTextIds("", pick(true)) as object), network, options } as Request<Name>;
  const reply = await engine.call(name, request, { signal, onProgress });
  return typeof reply === "string" ? reply : Object.assign(reply, { warnings: [...reply.warnings, ...warnings] });
}
