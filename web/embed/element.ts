import { customElement } from "lit/decorators.js";
import { Shell } from "../app/element";
import { panelNames } from "../app/tabs";
import type { Network, Result } from "../engine/protocol";
import { sharedEngine } from "../engine/shared";
import { forgetNetwork, parametersOf } from "../share/address";
import { isOneOf, modelNames, type SetupName, setupNames } from "../share/setup";
import { Store } from "../store/store";
import { ElementEvents } from "./events";
import { containKeys } from "./keys";
import { Loader } from "./loader";
import type { NetrelAppElement } from "./types";

/** The page's rules reach the host and go no further, so all that shows belongs to the shell inside. */
const styles = (height: string) => `
  :host { display: block; box-sizing: border-box; width: 100%; height: ${height}; }
  :host([standalone]) { height: 100dvh; }
  :host([hidden]) { display: none; }
  button { all: initial; display: grid; place-items: center; height: 100%; width: 100%; color: gray; font: 14px system-ui; }`;

const defaultHeight = "640px";

function heightOf(attribute: string | null): string {
  const height = Number(attribute) > 0 ? `${Number(attribute)}px` : attribute;
  return height && CSS.supports("top", height) && height !== "auto" ? height : defaultHeight;
}

/** The public element. Being no LitElement, and with private fields, it shows the page only what types.ts lists. */
@customElement("netrel-app")
export class NetrelApp extends HTMLElement implements NetrelAppElement {
  static readonly observedAttributes = [...setupNames.filter((name) => name !== "state"), "height"];

  readonly #store = new Store(sharedEngine());
  readonly #events = new ElementEvents(this.#store, this);
  readonly #loader = new Loader(this.#store, this.#events);
  readonly #shell = new Shell(this.#store);
  readonly #sheet = new CSSStyleSheet();
  /** Stands in until the app is seen, so that the keyboard and screen readers find it too. */
  readonly #placeholder = document.createElement("button");
  readonly #observer = new IntersectionObserver(
    (entries) => entries.at(-1)?.isIntersecting && this.isConnected && this.#start(),
    { rootMargin: "100px" },
  );
  #connection = new AbortController();

  constructor() {
    super();
    const root = this.attachShadow({ mode: "open" });
    root.adoptedStyleSheets = [this.#sheet];
    this.#sheet.replaceSync(styles(defaultHeight));
    this.#placeholder.textContent = "Show the network";
    this.#placeholder.addEventListener("click", () => this.#start());
    root.append(this.#placeholder);
    containKeys(root);
  }

  get network(): Network | null {
    return this.#loader.network;
  }

  set network(network: Network | string | null) {
    if (network === null || network === undefined) this.#loader.set("network", null);
    else this.#loader.give(network);
  }

  get result(): Result | null {
    const { status, result } = this.#store.answer;
    return status === "done" && !this.#events.outdated ? structuredClone(result) : null;
  }

  attributeChangedCallback(name: SetupName | "height", _before: string | null, value: string | null): void {
    if (name === "height") this.#sheet.replaceSync(styles(heightOf(value)));
    else this.#set(name, value);
  }

  connectedCallback(): void {
    this.#connection = new AbortController();
    // A network that was assigned before this script ran hides the property.
    if (Object.hasOwn(this, "network")) {
      const { network } = this;
      Reflect.deleteProperty(this, "network");
      this.network = network;
    }
    if (this.hasAttribute("standalone")) this.#takePage(this.#connection.signal);
    if (this.#loader.ownsPage) this.#start();
    else this.#observer.observe(this);
  }

  disconnectedCallback(): void {
    this.#connection.abort();
    this.#observer.disconnect();
    this.#loader.pause();
    this.#store.suspend();
  }

  /** Follows the address. In a frame the app remains a guest: it keeps nothing, and the page around it scrolls. */
  #takePage(signal: AbortSignal): void {
    addEventListener("hashchange", () => this.#followAddress(), { signal });
    if (!this.#placeholder.isConnected) return;
    this.#followAddress();
    if (top !== self) return;
    this.#loader.ownsPage = this.#shell.standalone = true;
    this.#store.storage.persist();
    this.#shell.theme ??= this.#store.storage.theme;
    this.addEventListener("netrel-change", () => this.#store.readOnly || this.#store.exercise || forgetNetwork());
  }

  #followAddress(): void {
    const parameters = parametersOf(new URL(location.href));
    if (parameters.length === 0) return;
    for (const name of setupNames) this.#set(name, this.getAttribute(name));
    for (const [name, value] of parameters) this.#set(name, value);
    this.#shell.theme ??= this.#store.storage.theme;
  }

  #set(name: SetupName, value: string | null): void {
    if (isOneOf(modelNames, name)) this.#loader.set(name, value);
    else if (name === "readonly") this.#store.set({ readOnly: value !== null });
    else if (name === "panel") this.#store.show(value && isOneOf(panelNames, value) ? value : null);
    else if (name === "panels") this.#store.set({ panels: value?.split(/[\s,]+/) ?? null });
    else this.#shell.theme = value === "light" || value === "dark" ? value : null;
  }

  #start(): void {
    this.#observer.disconnect();
    const focused = this.#placeholder.matches(":focus");
    this.#placeholder.replaceWith(this.#shell);
    if (focused) this.#shell.focus();
    this.#store.resume();
    this.#loader.start();
  }
}
