/** The build gives this module a file of its own, which is fetched only for a network that lies on the map. */

import type { EncodedAtlas } from "./encoding";

declare const ATLAS: EncodedAtlas;

export const encoded: EncodedAtlas = ATLAS;
