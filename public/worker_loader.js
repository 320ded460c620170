// Starts the worker. Trunk's own loader calls wasm-bindgen in a way that logs a deprecation warning.
/* global wasm_bindgen */
// A panic leaves the worker unusable. The page has been told by then, and starts another.
self.addEventListener("error", () => self.close());
importScripts("./worker.js");
// @ts-expect-error The script above defines it.
wasm_bindgen({ module_or_path: "./worker_bg.wasm" });
