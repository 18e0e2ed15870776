/** The setup in a page's address, where the query and the fragment both hold parameters. */

import { isOneOf, modelNames, type Setup, type SetupName, setupNames } from "./setup";

function fragmentOf({ hash }: URL): URLSearchParams {
  return new URLSearchParams(hash.slice(1));
}

/** The parameters in the order in which they apply. Those of others, such as trackers, are left out. */
export function parametersOf(url: URL): [SetupName, string | null][] {
  return [...url.searchParams, ...fragmentOf(url)].flatMap(([name, value]) => {
    const off = name === "readonly" && (value === "0" || value === "false");
    return isOneOf(setupNames, name) ? [[name, off ? null : value]] : [];
  });
}

/** The page beside this script, or this page when the script is part of it. */
export function ownAddress(): string {
  const script = new URL(import.meta.url);
  const here = location.href.replace(/[?#].*/, "");
  if (!/^https?:$/.test(script.protocol) || !script.pathname.endsWith(".js")) return here;
  return new URL(".", script).href === here ? here : new URL("index.html", script).href;
}

/** A fragment reaches no server, so the network stays between those who have the link. */
export function withSetup(page: URL, setup: Setup): string {
  const parameters = Object.entries(setup).map(([name, value]) => name + (value && `=${encodeURIComponent(value)}`));
  return new URL(`#${parameters.join("&")}`, page).href;
}

/** Takes the network and its settings out of the address, so that a reload brings back the visitor's own work. */
export function forgetNetwork(): void {
  const url = new URL(location.href);
  if (!parametersOf(url).some(([name]) => isOneOf(modelNames, name))) return;
  const fragment = fragmentOf(url);
  for (const name of [...modelNames, "readonly"]) {
    url.searchParams.delete(name);
    fragment.delete(name);
  }
  url.hash = String(fragment);
  history.replaceState(history.state, "", url);
}
