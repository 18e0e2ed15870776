import type { Result } from "../engine/protocol";
import { change } from "../ui/numbers";

/** How the answer moved with the last edit, in words; empty when the two cannot be compared. */
export function describeChange(before: Result, after: Result, asDowntime: boolean): string {
  const onlyCeiling = ({ kind, interval }: Result) => kind !== "exact" && interval[0] === 0;
  if ([before, after].some((result) => !result.trusted || onlyCeiling(result))) return "";
  const ratio = after.unreliability / before.unreliability;
  if (before.kind === "exact" && after.kind === "exact") {
    // Two orders of summation agree to about this much.
    if (after.unreliability === before.unreliability || Math.abs(ratio - 1) < 1e-12)
      return "Unchanged by the last edit";
  } else if (before.interval[0] <= after.interval[1] && after.interval[0] <= before.interval[1]) {
    return "No measurable change with the last edit";
  }
  const [arrow, direction] =
    ratio > 1 ? ["▲", asDowntime ? "Downtime up" : "Up"] : ["▼", asDowntime ? "Downtime down" : "Down"];
  const was = asDowntime ? `${before.words.minutes} minutes` : before.words.decimal || before.words.value;
  const origin = before.words.value === after.words.value ? "" : `from ${was}`;
  return [arrow, direction, ratio > 0 && Number.isFinite(ratio) && change(ratio), origin].filter(Boolean).join(" ");
}
