// Loads the editor. The engine is compiled once, here, so that a cancelled worker restarts at once.
"use strict";
(async () => {
  try {
    const go = new Go();
    const [{ instance }, engine] = await Promise.all([
      WebAssembly.instantiateStreaming(fetch("editor.wasm"), go.importObject),
      WebAssembly.compileStreaming(fetch("worker.wasm")),
    ]);
    globalThis.sluiceEngine = engine;
    go.run(instance);
    document.getElementById("splash").hidden = true;
  } catch (error) {
    document.getElementById("splash-text").textContent = `Sluice could not start: ${error.message}`;
  }
})();
