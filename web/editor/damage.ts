import type { ReactiveController } from "lit";
import { outcomes, shortfall } from "../document/criterion";
import type { Drawing } from "../document/edits";
import { capitalised } from "../document/element-names";
import type { Overlay } from "../document/overlay";
import { countOut } from "../document/service";
import type { Configuration } from "../engine/protocol";
import type { StoreElement } from "../ui/store-element";

const isAnyDown = ({ links, nodes, groups = [] }: Drawing): boolean =>
  [links, nodes, groups].some((parts) => parts.some(({ q }) => q === 1));

/** What the parts that are down for certain, as those out of service are, have done to the network. */
export class Damage implements ReactiveController {
  private state: { readonly network: Drawing; readonly configuration: Configuration } | null = null;
  private revision = -1;
  private merged: readonly [own: Overlay | null, state: unknown, shown: Overlay] | undefined;

  constructor(private readonly host: StoreElement) {
    host.addController(this);
  }

  /** What to paint: the store's overlay, over the damage unless it has a state or colours of its own to show. */
  get overlay(): Overlay | null {
    const { overlay: own } = this.host.store;
    const { state, merged } = this;
    if (!state || own?.configuration || own?.replay || own?.heat || own?.grades) return own;
    if (merged?.[0] === own && merged[1] === state) return merged[2];
    const { network, configuration } = state;
    const { fails, works } = outcomes(network);
    const outcome = configuration.flow ? shortfall(network, configuration.flow) : configuration.apart ? fails : works;
    const caption = configuration.apart ? capitalised(outcome) : `So far ${outcome}`;
    this.merged = [own, state, { caption, ...own, configuration }];
    return this.merged[2];
  }

  /** Whether the damage is the user's doing, and so worth a caption. */
  get repairable(): boolean {
    return this.state !== null && countOut(this.host.store.outOfService) > 0;
  }

  hostUpdate(): void {
    const { revision, effective: network, engine } = this.host.store;
    if (revision === this.revision) return;
    this.revision = revision;
    const down = isAnyDown(network);
    // The old state may stay until the new one comes, if its positions still hold.
    const old = this.state?.network;
    if (!down || old?.links.length !== network.links.length || old.nodes.length !== network.nodes.length)
      this.state = null;
    if (!down) return;
    // The answer reports whatever is wrong with the network.
    void engine
      .call("damage", network)
      .catch(() => null)
      .then((configuration) => {
        if (revision !== this.revision) return;
        this.state = configuration && { network, configuration };
        this.host.requestUpdate();
      });
  }
}
