import { cp, readdir, readFile, rename, writeFile } from "node:fs/promises";
import { join } from "node:path";

import puppeteer from "puppeteer-core";

import { expect, test } from "./support/lab.js";
import { DIST } from "./support/server.js";

const keptReleases = (page) => page.evaluate(async () => (await caches.keys()).map((name) => name.split(" ").pop()));
const takeOver = (page) => page.waitForFunction(() => navigator.serviceWorker.controller);

async function copyOfSite(testInfo) {
  const folder = testInfo.outputPath("site");
  await cp(DIST, folder, { recursive: true });
  return { folder, release: (await readdir(folder)).find((name) => !name.includes(".")) };
}

test("once loaded, the site works without its server", async ({ lab, page, site }) => {
  await lab.open("#/");
  await takeOver(page);
  site.close();
  await lab.open("#/pim?v=1&ports=4&x=load:0.5&y=mean_delay&sim=on&slots=5000");
  expect((await lab.rows()).map((row) => row.method)).toEqual(["analysis", "simulation"]);
});

test("a new release replaces the kept one, and an open page is told", async ({ lab, page, site }, testInfo) => {
  const { folder, release } = await copyOfSite(testInfo);
  const next = "0123456789abcdef";
  await rename(join(folder, release), join(folder, next));
  for (const name of ["index.html", "offline.js"]) await writeFile(join(folder, name), (await readFile(join(folder, name), "utf8")).replaceAll(release, next));

  await lab.open("#/tandem?v=1&arrival_rate=0.8");
  await takeOver(page);
  expect(await keptReleases(page)).toEqual([release]);
  await expect(page.getByRole("alert")).toHaveCount(0);
  site.folder = folder;
  await page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
  await expect(page.getByRole("alert")).toContainText("newer release");
  expect(await keptReleases(page)).toEqual([next]);
  site.close();
  await Promise.all([page.waitForEvent("load"), lab.button("Reload").click()]);
  expect((await lab.rows())[0].arrival_rate).toBe("0.8");
  expect(page.workers().map((worker) => worker.url())).toEqual([expect.stringContaining(next)]);
});

test("a page does not talk to a worker of another build", async ({ lab, page, site }, testInfo) => {
  const { folder, release } = await copyOfSite(testInfo);
  const path = join(folder, release, "worker_bg.wasm");
  const worker = await readFile(path, "latin1");
  const other = worker.replace(/(build-[0-9a-f]{15})./, "$1x");
  expect(other === worker).toBe(false);
  await writeFile(path, other, "latin1");
  site.folder = folder;
  await lab.open("#/tandem");
  await expect(page.getByRole("alert")).toContainText("newer release");
  expect(await lab.rows()).toEqual([]);
});

test("a worker that dies is restarted, with a message, and the study is kept", async ({ lab, page }) => {
  await lab.open("#/tandem?v=1&external_buffer=40");
  await page.workers()[0].evaluate(() => void setTimeout(() => self.close()));
  await expect.poll(() => page.workers().length).toBe(0);
  await lab.type("Arrival rate", "0.75");
  await expect(page.getByRole("alert")).toContainText("restarted");
  expect((await lab.rows())[0]).toMatchObject({ arrival_rate: "0.75", external_buffer: "40" });
});

test("the security policy stops inline scripts", async ({ page, site }) => {
  await page.goto(site.url);
  const ran = await page.evaluate(() => {
    document.head.append(Object.assign(document.createElement("script"), { textContent: "window.ran = true" }));
    return window.ran === true;
  });
  expect(ran).toBe(false);
});

test("a study beyond the limits is refused, and can be mended", async ({ lab, page }) => {
  await lab.open("#/pim?v=1&x=load:0.1..1&series=ports:2,3,4,5,6,7,8&series=iterations:1,2,3,4,5,6&y=throughput");
  await expect(page.getByRole("alert")).toContainText("at most 36 curves");
  await lab.unfold("Axes and curves");
  await lab.type(/^Curve values/, "2");
  expect((await lab.rows()).length).toBeGreaterThan(100);
});

// Playwright drives only its own build of Firefox, which not every machine can download.
test("the main path works in Firefox", async ({ site }) => {
  const firefox = await puppeteer.launch({ browser: "firefox", executablePath: process.env.FIREFOX, defaultViewport: { width: 1280, height: 900 }, timeout: 120_000 });
  try {
    const page = await firefox.newPage();
    const faults = [];
    page.on("pageerror", (error) => faults.push(String(error)));
    const text = (selector) => page.evaluate((selector) => document.querySelector(selector)?.textContent ?? "", selector);
    await page.goto(site.url);
    await expect.poll(() => text(".summary")).toContain("14 cells match");
    await page.click(".card.model a.primary");
    await page.waitForSelector(".bench");
    await page.focus('input[name="transfer_rate"]');
    await page.keyboard.press("ArrowRight");
    await expect.poll(() => text(".summary")).toContain("12 cells match");
    await page.click('input[role="switch"]');
    await expect.poll(() => text(".agreement")).toContain("simulated intervals");
    await page.reload();
    await expect.poll(() => text(".summary")).toContain("12 cells match");
    const inked = await page.$eval("canvas", (canvas) => canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.filter(Boolean).length);
    expect(inked).toBeGreaterThan(10_000);
    expect(faults).toEqual([]);
  } finally {
    await firefox.close();
  }
});
