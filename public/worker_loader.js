// Starts the worker that the address names. Trunk's own loader calls wasm-bindgen in a way that logs a deprecation warning.
/* global wasm_bindgen */
const program = location.search.replace(/\W/g, "");
// A panic leaves the worker unusable. The page has been told by then, and starts another.
self.addEventListener("error", () => self.close());
importScripts(`./${program}.js`);
// @ts-expect-error The script above defines it.
wasm_bindgen({ module_or_path: `./${program}_bg.wasm` });
