import type { Network } from "../engine/protocol";
import { nameOfNode } from "./names";

/** What is being asked, in one sentence that also says what the squares are. Names are kept apart from the prose. */
export function question(network: Network): {
  readonly before: string;
  readonly names?: string;
  readonly after?: string;
} {
  const { terminals, nodes } = network;
  const start = "Probability that random failures";
  if (terminals.length === 2) {
    const names = terminals.map((id) => nameOfNode(network, id)).join(" and ");
    return { before: `${start} disconnect the terminals `, names, after: ", the two squares" };
  }
  if (terminals.length > 2 && terminals.length === nodes.length) {
    return { before: `${start} split the network, in which all nodes are terminals, drawn as squares` };
  }
  const many = terminals.length > 2 ? `${terminals.length.toLocaleString("en")} ` : "";
  return { before: `${start} disconnect the ${many}terminals, drawn as squares` };
}
