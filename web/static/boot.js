// Loads the editor. The engine is compiled once, here, so that a cancelled worker restarts at once.
"use strict";
globalThis.sluiceLoaded = (async () => {
  const folder = document.currentScript.src;
  const [app, splash, text, progress, reload] =
    ["app", "splash", "splash-text", "splash-progress", "splash-reload"].map((id) => document.getElementById(id));

  function stop(message) {
    text.textContent = message;
    progress.hidden = app.inert = true;
    splash.hidden = reload.hidden = false;
    reload.onclick = () => location.reload();
    reload.focus();
  }

  function crashed() {
    stop("Sluice has stopped unexpectedly. Reload to go on from what was last saved in this browser.");
    // Timers and keys still call the program, and each call would be one more error.
    addEventListener("error", (event) => event.preventDefault());
  }

  async function count(reader) {
    for (let part; !(part = await reader.read()).done;) progress.value += part.value.length;
  }

  async function compile(name) {
    const response = await fetch(new URL(name, folder));
    if (!response.ok) throw new Error(`the server answered ${response.status} for ${name}`);
    const counted = count(response.clone().body.getReader());
    // Streaming needs a content type that not every static host gives.
    const module = response.headers.get("Content-Type") === "application/wasm"
      ? WebAssembly.compileStreaming(response)
      : response.arrayBuffer().then(WebAssembly.compile);
    return (await Promise.all([module, counted]))[0];
  }

  try {
    const go = new Go();
    const [editor, engine] = await Promise.all([compile("editor.wasm"), compile("worker.wasm")]);
    const instance = await WebAssembly.instantiate(editor, go.importObject);
    globalThis.sluiceEngine = engine;
    globalThis.sluiceWorkerURL = new URL("worker.js", folder).href;
    // A trap or a full stack ends the program without an exit.
    addEventListener("error", ({ error }) => {
      if (error instanceof WebAssembly.RuntimeError || error instanceof RangeError) crashed();
    });
    splash.hidden = true;
    go.run(instance).then(crashed, crashed);
  } catch (error) {
    stop(`Sluice could not start: ${error.message}`);
  }
})();
