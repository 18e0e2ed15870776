/** The app in an offline file, where the wasm and the saved network come from the page itself. */

import { browserHost } from "../engine/browser";
import { sharedEngine } from "../engine/shared";
import { useOwnSource } from "../share/offline-page";
import { parseState, STATE_ID } from "../share/offline-state";
import { setupNames } from "../share/setup";
import { unpack } from "./packed";

/** The bundler's: the element must be defined only once the engine has its host. */
declare function require(path: string): unknown;

useOwnSource(`<!doctype html>\n${document.documentElement.outerHTML}\n`);
sharedEngine(browserHost(() => WebAssembly.compileStreaming(unpack("netrel-wasm", "application/wasm"))));

try {
  const attributes = parseState(document.getElementById(STATE_ID)?.textContent ?? "");
  const app = document.querySelector("netrel-app");
  for (const name of setupNames) if (attributes[name] !== undefined) app?.setAttribute(name, attributes[name]);
} catch (cause) {
  // Any other network would pass for the one that was saved.
  document.body.textContent = `The network in this page could not be opened (${cause}).`;
}
require("../embed/define");
