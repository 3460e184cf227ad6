// Keeps one whole version of the site for use offline. web.Site fills in the first two values.
"use strict";
const version = "$VERSION";
const integrityByURL = $FILES;
// Several copies of the app may share a host, and so its caches.
const prefix = `sluice ${registration.scope} `;

addEventListener("install", (event) => event.waitUntil(store()));
addEventListener("activate", (event) => event.waitUntil(clients.claim().then(dropUnused)));
addEventListener("message", (event) => event.waitUntil(event.data === "take over" ? skipWaiting() : dropUnused()));
addEventListener("fetch", (event) => {
  if (event.request.method === "GET") event.respondWith(answer(event.request));
});

// A site that is half uploaded fails here, and the last version stays in use.
async function store() {
  const page = await (await fetch("index.html", { cache: "no-cache" })).text();
  if (!page.includes(version)) throw new Error("the page belongs to another version");
  const cache = await caches.open(prefix + version);
  await cache.addAll(Object.entries(integrityByURL).map(([url, integrity]) =>
    new Request(url, { integrity, cache: url.startsWith(version) ? "default" : "no-cache" })));
  // A fresh response, since the host may have redirected, and a navigation refuses that.
  await cache.put("index.html", new Response(page, { headers: { "Content-Type": "text/html; charset=utf-8" } }));
}

async function answer(request) {
  const { origin, pathname } = new URL(request.url);
  const url = origin + pathname === registration.scope ? "index.html" : origin + pathname;
  const options = { ignoreVary: true };
  // A page of an older version finds its files in the older cache.
  return await caches.match(url, { ...options, cacheName: prefix + version }) ?? await caches.match(url, options) ?? fetch(request);
}

// Each open page holds a lock with the name of its cache.
async function dropUnused() {
  const names = await caches.keys();
  const { held } = await navigator.locks.query();
  if (registration.installing || registration.waiting) return;
  const used = new Set([prefix + version, ...held.map((lock) => lock.name)]);
  await Promise.all(names.filter((name) => name.startsWith(prefix) && !used.has(name)).map((name) => caches.delete(name)));
}
