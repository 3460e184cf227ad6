// Loads the editor. The engine is compiled once, here, so that a cancelled worker restarts at once.
"use strict";
(async () => {
  try {
    globalThis.sluiceEngine = WebAssembly.compileStreaming(fetch("worker.wasm"));
    const go = new Go();
    const { instance } = await WebAssembly.instantiateStreaming(fetch("editor.wasm"), go.importObject);
    await globalThis.sluiceEngine;
    go.run(instance);
    document.getElementById("splash").hidden = true;
  } catch (error) {
    document.getElementById("splash-text").textContent = `Sluice could not start: ${error.message}`;
  }
})();
