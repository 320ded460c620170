// The service worker: keeps one whole release for offline use. `cargo xtask dist` fills in the two constants.
const RELEASE = "__RELEASE__";
const FILES = ["__FILES__"];

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
// Several copies of the site may share an origin.
const PREFIX = `switchlab ${worker.registration.scope} `;
const CACHE = PREFIX + RELEASE;
const PAGE = worker.registration.scope;
// On a connection that stalls, the kept page is better than a wait.
const PAGE_TIMEOUT_MS = 3000;

/**
 * A browser refuses a redirected response as a page, and some hosts redirect `index.html`.
 * @param {Response} response
 * @returns {Response}
 */
function asNavigation(response) {
  return new Response(response.body, response);
}

async function keepRelease() {
  const page = await fetch(PAGE, { cache: "reload" });
  // Half-way through a deployment, the page may be of another release. Failing keeps the old one whole.
  if (!(await page.clone().text()).includes(RELEASE)) throw new Error("The page is not of this release.");
  const cache = await caches.open(CACHE);
  await cache.addAll(FILES);
  await cache.put(PAGE, asNavigation(page));
  await worker.skipWaiting();
}

async function replaceOlderReleases() {
  const older = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  await Promise.all(older.map((name) => caches.delete(name)));
  await worker.clients.claim();
  for (const client of await worker.clients.matchAll()) client.postMessage(RELEASE);
}

/**
 * The page comes from the network if it can, so that a reload finds a new release.
 * @param {Request} request
 * @returns {Promise<Response>}
 */
async function freshPage(request) {
  const fresh = await fetch(request.url, { cache: "no-cache", signal: AbortSignal.timeout(PAGE_TIMEOUT_MS) }).catch(() => undefined);
  return fresh?.ok ? asNavigation(fresh) : ((await caches.match(PAGE, { cacheName: CACHE })) ?? fetch(request));
}

/**
 * Every other file has its release in its path, so a kept copy is never stale.
 * @param {Request} request
 * @returns {Promise<Response>}
 */
async function keptFile(request) {
  return (await caches.match(request, { cacheName: CACHE, ignoreVary: true })) ?? fetch(request);
}

worker.addEventListener("install", (event) => event.waitUntil(keepRelease()));
worker.addEventListener("activate", (event) => event.waitUntil(replaceOlderReleases()));
worker.addEventListener("fetch", (event) => {
  const path = event.request.url.split(/[?#]/)[0];
  if (path === PAGE || path === `${PAGE}index.html`) event.respondWith(freshPage(event.request));
  else if (path.startsWith(PAGE + RELEASE)) event.respondWith(keptFile(event.request));
});
