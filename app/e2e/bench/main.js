// The browser benchmarks: `node main.js <native times> [booksim]`. `cargo xtask bench` runs it.
import { readFile } from "node:fs/promises";

import { chromium } from "@playwright/test";

import { chromiumOptions } from "../support/launch.js";
import { serve } from "../support/server.js";
import { dragging, frames, memory, scaling } from "./interaction.js";
import { presets, simulators, size } from "./speed.js";

const [nativePath, booksim] = process.argv.slice(2);
const native = (await readFile(nativePath, "utf8")).split("\n").filter(Boolean).map((line) => line.split("\t")).map(([kind, name, link, ms]) => ({ kind, name, link, ms: Number(ms) }));
const site = await serve();

async function withBrowser(flags, measure) {
  const browser = await chromium.launch({ ...chromiumOptions, args: [...chromiumOptions.args, ...flags] });
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, serviceWorkers: "block" });
  const settle = () => page.waitForFunction(() => !document.querySelector('#boot, figure[aria-busy="true"]'), null, { polling: 100, timeout: 600_000 });
  const open = async (fragment, { wait = true } = {}) => {
    await page.goto("about:blank");
    await page.goto(site.url + fragment);
    await (wait ? settle() : page.waitForSelector("figure"));
  };
  /** What the workers spent on the first figure. */
  const effort = async () => {
    const [analysis, simulation, bytes] = (await page.locator("figure").first().getAttribute("data-effort")).split(" ").map(Number);
    return { analysis, simulation, bytes };
  };
  await measure({ page, open, effort });
  await browser.close();
}

await size();
await withBrowser([], async (lab) => {
  await simulators(lab, native.filter((row) => row.kind === "simulation"), booksim);
  await frames(lab);
  await dragging(lab);
  await scaling(lab);
  await memory(lab);
});
// A preset is solved once, so with the baseline compiler this would time that compiler and not the code.
await withBrowser(["--js-flags=--no-liftoff --no-wasm-lazy-compilation"], (lab) => presets(lab, native.filter((row) => row.kind === "preset")));
site.close();
