/** What `<netrel-app>` promises to the page around it. docs/embedding.md describes its attributes. */

import type { Network, Progress, Result } from "../engine/protocol";

export interface NetrelAppEventMap extends HTMLElementEventMap {
  /** The visitor changed the network. As with a form field, a change made by script sends none. */
  "netrel-change": CustomEvent<null>;
  "netrel-progress": CustomEvent<Progress>;
  /** A run ended with an answer. */
  "netrel-result": CustomEvent<Result>;
  /** The visitor had an exercise checked. */
  "netrel-exercise": CustomEvent<{ readonly correct: boolean; readonly feedback: string; readonly attempts: number }>;
  /** A network or a setting was refused, or a run ended with no answer. */
  "netrel-error": CustomEvent<{ readonly message: string }>;
}

export interface NetrelAppElement extends HTMLElement {
  /** A copy of the network, or null until there is one. It also takes the text of a file in any format. */
  get network(): Network | null;
  set network(network: Network | string | null);
  /** The answer for the present network and settings, or null while there is none. */
  readonly result: Result | null;

  addEventListener<Type extends keyof NetrelAppEventMap>(
    type: Type,
    listener: (this: NetrelAppElement, event: NetrelAppEventMap[Type]) => unknown,
    options?: boolean | AddEventListenerOptions,
  ): void;
  addEventListener(...parameters: Parameters<EventTarget["addEventListener"]>): void;
  removeEventListener<Type extends keyof NetrelAppEventMap>(
    type: Type,
    listener: (this: NetrelAppElement, event: NetrelAppEventMap[Type]) => unknown,
    options?: boolean | EventListenerOptions,
  ): void;
  removeEventListener(...parameters: Parameters<EventTarget["removeEventListener"]>): void;
}

declare global {
  interface HTMLElementTagNameMap {
    "netrel-app": NetrelAppElement;
  }
}
