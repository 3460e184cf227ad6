// Loads the engine. The first message is its compiled module; each later one is a request.
"use strict";
importScripts("wasm_exec.js");
let started;
onmessage = async ({ data }) => {
  try {
    if (!started) {
      const go = new Go();
      go.exit = (status) => reportError(new Error(`the engine stopped with status ${status}`));
      started = WebAssembly.instantiate(data, go.importObject).then((instance) => void go.run(instance));
      return;
    }
    await started;
    globalThis.sluiceHandle(data);
  } catch (error) {
    reportError(error);
  }
};
