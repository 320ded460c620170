import { defineConfig } from "@playwright/test";

import { chromiumOptions } from "./support/launch.js";

export default defineConfig({
  testMatch: "*.spec.js",
  outputDir: "test-results",
  timeout: 240_000,
  expect: { timeout: 60_000 },
  workers: 2,
  reporter: "list",
  use: { launchOptions: chromiumOptions, viewport: { width: 1280, height: 900 } },
});
