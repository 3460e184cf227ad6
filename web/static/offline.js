// Installs the service worker, and offers a new version once it is stored. Only the user reloads the page.
"use strict";
(async () => {
  const workers = navigator.serviceWorker;
  const offer = document.getElementById("update");
  const checkEvery = 60 * 60 * 1000;
  let registration;
  try {
    // While this is held, the files of this page's version are kept.
    const cacheName = `sluice ${new URL(".", location.href)} ${document.documentElement.dataset.version}`;
    navigator.locks.request(cacheName, { mode: "shared" }, () => new Promise(() => {})).catch(() => {});
    await sluiceLoaded; // so that the programs are downloaded once
    registration = await workers.register("service-worker.js", { updateViaCache: "none" });
  } catch {
    return; // plain HTTP or forbidden storage: the app works, but only online
  }

  const offerIfWaiting = () => {
    if (registration.waiting && registration.active) offer.hidden = false;
  };
  const watch = () => registration.installing?.addEventListener("statechange", offerIfWaiting);
  registration.addEventListener("updatefound", watch);
  watch();
  offerIfWaiting();
  registration.active?.postMessage("drop unused");
  setInterval(() => registration.update().catch(() => {}), checkEvery);

  document.getElementById("update-later").onclick = () => { offer.hidden = true; };
  document.getElementById("update-now").onclick = () => {
    const next = registration.waiting;
    if (!next) return location.reload(); // another tab has let it in
    next.addEventListener("statechange", () => next.state === "activating" || location.reload());
    next.postMessage("take over");
  };
})();
