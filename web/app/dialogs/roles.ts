/** The roles of a table's columns in words, and the entries of Go's `map` that give them. */

import type { Mapping } from "../../engine/protocol";

export type Table = Mapping["tables"][number];
export type Part = Table["of"];

export interface Assignment {
  readonly part: Part;
  readonly role: string;
  readonly unit: string;
  readonly column: string;
}

const names: Record<string, string> = {
  ignore: "Not used",
  from: "From",
  to: "To",
  ends: "Both ends, as a–b",
  id: "Id",
  q: "Failure probability",
  availability: "Availability",
  rate: "Failure rate",
  mtbf: "MTBF",
  repair: "Repair time",
  "repair-rate": "Repair rate",
  length: "Length",
  capacity: "Capacity",
  "level-probability": "Probability of that capacity",
  directed: "One-way",
  "in-service": "In service",
  circuits: "Parallel circuits",
  cost: "Cost",
  geometry: "Route (WKT)",
  group: "Shared-risk group",
  label: "Name",
  lat: "Latitude",
  lon: "Longitude",
  x: "X",
  y: "Y",
  supply: "Supply",
  demand: "Demand",
  terminal: "Terminal",
  links: "Its links",
  nodes: "Its nodes",
};

const owners: Record<string, string> = { group: "Group", from: "From node", to: "To node" };

/** "group-q" is the `q` of the owner "Group". */
export function splitRole(role: string): { owner: string; base: string } {
  const [, prefix = "", rest = ""] = /^(group|from|to)-(.+)$/.exec(role) ?? [];
  return { owner: owners[prefix] ?? "", base: rest || role };
}

export function roleName(role: string): string {
  const { owner, base } = splitRole(role);
  const name = names[base] ?? base;
  return owner ? `${owner}: ${name === "MTBF" ? name : name.toLowerCase()}` : name;
}

const times = { h: "hours", min: "minutes", days: "days", years: "years" };
const shares = { "%": "percent", ppm: "ppm" };
const perTime = { "1/yr": "a year", "1/h": "an hour" };
const units: Record<string, Record<string, string>> = {
  q: { ...shares, "h/yr": "hours a year", "min/yr": "minutes a year" },
  availability: shares,
  rate: {
    ...perTime,
    "1/yr/km": "a year and km",
    "1/yr/100 km": "a year and 100 km",
    FIT: "FIT",
    "FIT/km": "FIT a km",
  },
  "repair-rate": perTime,
  repair: times,
  mtbf: times,
  length: { km: "km", m: "metres", mi: "miles", ft: "feet" },
};

/** The units that can be chosen for a role, by the text that Go takes. */
export function unitsOf(role: string): Record<string, string> | undefined {
  return units[splitRole(role).base];
}

export function parseEntry(entry: string): Assignment {
  const [, part = "links", role = "", unit = "", column = ""] =
    /^(?:(nodes|groups)\.)?([^:=]*)(?::([^=]*))?=(.*)$/s.exec(entry) ?? [];
  return { part: part as Part, role, unit, column };
}

export function entryOf({ part, role, unit, column }: Assignment): string {
  return `${part === "links" ? "" : `${part}.`}${role}${unit && `:${unit}`}=${column}`;
}

/** The entries with one more. It replaces that of its column, and takes a role that only one column may have. */
export function withAssignment(entries: readonly string[], added: Assignment): string[] {
  const repeats = ["ignore", "group", "in-service"].includes(added.role) || splitRole(added.role).owner === "Group";
  const stays = ({ part, role, column }: Assignment) =>
    part !== added.part || (column !== added.column && (role !== added.role || repeats));
  return [...entries.filter((entry) => stays(parseEntry(entry))), entryOf(added)];
}
