import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["dist", "target", "fuzz", "app/e2e/test-results"] },
  js.configs.recommended,
  { files: ["public/*.js"], languageOptions: { globals: { ...globals.browser, ...globals.serviceworker } } },
  // Tests run in Node.js, and send functions to the browser.
  { files: ["app/e2e/**/*.js"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
