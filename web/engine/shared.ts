import { browserHost } from "./browser";
import { Coordinator } from "./coordinator";
import { downloadModule } from "./download";
import { nodeHost } from "./node";
import { type Host, platformOn } from "./platform";
import type { Engine } from "./protocol";

let engine: Engine | undefined;

/**
 * The one engine of a page or a process. Nothing is downloaded or started until its first call.
 * Whoever asks first may name its host, as the offline file does.
 */
export function sharedEngine(host?: Host): Engine {
  engine ??= new Coordinator(platformOn(host ?? nodeHost() ?? browserHost(downloadModule)));
  return engine;
}
