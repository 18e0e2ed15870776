/**
 * Keeps one whole version of the site. A page takes all its files from that cache or, when the
 * server has another version, all from the server, so that two versions never meet.
 */

/** Put here by the build: the version, which index.html names too, and each other file with its hash. */
declare const SITE: { readonly version: string; readonly files: readonly { url: string; integrity: string }[] };
declare const self: ServiceWorkerGlobalScope;

/** How long to wait for the server before opening the cached page, in ms. */
const PATIENCE = 1500;

const { scope } = self.registration;
const page = `${scope}index.html`;
/** Caches belong to the origin, which other copies of netrel may share. */
const family = `netrel ${scope} `;
const cacheName = family + SITE.version;
/** Marks a page that came from the server. The mark is cached, since the browser may end this worker at any time. */
const markOf = (clientId: string): string => `${scope}newer-page/${clientId}`;

async function isThisVersion(response: Response): Promise<boolean> {
  return (await response.clone().text()).includes(SITE.version);
}

/** A failure leaves the old version in place: so it is while the host has only part of the new one. */
async function install(): Promise<void> {
  const index = await fetch(page, { cache: "no-cache" });
  if (!(await isThisVersion(index))) throw new Error("index.html is from another version");
  const cache = await caches.open(cacheName);
  await cache.addAll(SITE.files.map(({ url, integrity }) => new Request(url, { integrity, cache: "no-cache" })));
  // Many hosts redirect index.html, and a navigation refuses a response that shows it.
  await cache.put(page, new Response(index.body, index));
  await self.skipWaiting();
}

async function activate(): Promise<void> {
  const old = (await caches.keys()).filter((name) => name.startsWith(family) && name !== cacheName);
  await Promise.all(old.map((name) => caches.delete(name)));
  await self.clients.claim();
}

async function openPage({ request, resultingClientId }: FetchEvent): Promise<Response> {
  const fetched = fetch(request.url, { cache: "no-cache", redirect: "manual" });
  const cached = await caches.match(page, { cacheName });
  if (!cached) return fetched;
  const late = new Promise<undefined>((resolve) => setTimeout(resolve, PATIENCE));
  const response = await Promise.race([fetched.catch(() => undefined), late]);
  if (response?.type === "opaqueredirect") return response;
  if (!response?.ok || (await isThisVersion(response))) return cached;
  await (await caches.open(cacheName)).put(markOf(resultingClientId), new Response());
  return response;
}

async function openFile({ request, clientId }: FetchEvent): Promise<Response> {
  if (await caches.match(markOf(clientId), { cacheName })) return fetch(request, { cache: "no-cache" });
  // Hosts that vary on Origin would otherwise miss for module scripts, which send one.
  return (await caches.match(request, { cacheName, ignoreVary: true })) ?? fetch(request);
}

self.addEventListener("install", (event) => event.waitUntil(install()));
self.addEventListener("activate", (event) => event.waitUntil(activate()));
self.addEventListener("fetch", (event) => {
  const { url, mode, method, cache } = event.request;
  const [address] = url.split(/[?#]/);
  if (method !== "GET") return;
  if (mode === "navigate") {
    if (address === scope || address === page) event.respondWith(openPage(event));
  } else if (cache !== "reload" && SITE.files.some((file) => url === scope + file.url)) {
    event.respondWith(openFile(event));
  }
});

export {};
