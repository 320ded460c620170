import axe from "axe-core";

import { expect, PHONE, test } from "./support/lab.js";

const MODELS = ["tandem", "ecl", "pim", "delta", "speedup", "shared"];
const ROUTES = [
  "#/",
  ...MODELS.map((model) => `#/${model}`),
  "#/compare?v=1&ports=4&slots=1000",
  "#/ecl?v=1&traffic=general&x=input_buffer:4..9&y=eclp&goal=eclp:at_most:1e-3&pin=speedup:3&sim=on&slots=2000&link_rate=400&bad=1",
  "#/tandem?v=1&arrivals=table&x=internal_buffer:4..9&x2=external_buffer:10..14&y=loss_system",
  "#/pim?v=1&view=embed",
  "#/pim?v=1&view=present",
  "#/pim?v=2&view=animation",
  "#/tandem?v=2&trace=elsewhere.pcap",
  "#/tandem?v=2&arrivals=trace&x=internal_buffer:5..9&y=loss_system&goal=loss_system:at_most:0.1&solve=internal_buffer,external_buffer",
  "#/learn",
  ...MODELS.flatMap((model) => [`#/learn/${model}/1`, `#/learn/${model}/5`]),
  "#/glossary",
];

/** Opens a route with everything unfolded and revealed. */
async function openWide(lab, route) {
  await lab.open(route);
  await lab.page.evaluate(() => {
    document.querySelectorAll("details:not(.menu)").forEach((details) => (details.open = true));
    document.querySelectorAll(".guesses button:first-child, .hardware .heading button, .term").forEach((button) => button.click());
  });
  await lab.settle();
  // A control that has scrolled under the pinned plot would count as too small.
  await lab.page.evaluate(() => scrollTo(0, 0));
}

async function violations(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run({ preload: false, runOnly: ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"] }));
  return violations.map(({ id, nodes }) => `${id}: ${nodes.slice(0, 3).map((node) => node.html.slice(0, 160)).join(" | ")}`);
}

for (const colorScheme of ["light", "dark"]) {
  test(`every route meets WCAG 2.2 AA in the ${colorScheme} theme`, async ({ lab, page }) => {
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    for (const route of ROUTES) {
      await openWide(lab, route);
      expect.soft(await violations(page), route).toEqual([]);
    }
  });
}

test("the theme can be overruled, and the plots follow", async ({ lab, page }) => {
  await lab.open("#/tandem");
  const light = await lab.pixels();
  await lab.button("Dark theme").click();
  await page.reload();
  await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");
  await lab.settle();
  expect(await lab.pixels()).not.toBe(light);
});

test("the keyboard reaches every control of the explorer", async ({ lab, page }) => {
  await lab.open("#/tandem");
  const controls = await page.evaluate(() => {
    const visible = [...document.querySelectorAll("a, button, input, select, summary, [role=application]")].filter((element) => element.checkVisibility());
    visible.forEach((element) => {
      element.dataset.unreached = "";
      element.addEventListener("focus", () => delete element.dataset.unreached);
    });
    return visible.length;
  });
  expect(controls).toBeGreaterThan(30);
  for (let press = 0; press < controls + 2; press++) await page.keyboard.press("Tab");
  await expect(page.locator("[data-unreached]")).toHaveCount(0);
});

test.describe("on a phone", () => {
  test.use(PHONE);

  test("no route scrolls sideways, or has too small a target", async ({ lab, page }) => {
    await page.emulateMedia({ reducedMotion: "reduce" });
    for (const route of ROUTES) {
      await openWide(lab, route);
      expect.soft(await page.evaluate(() => document.documentElement.scrollWidth), route).toBe(390);
      expect.soft(await violations(page), route).toEqual([]);
    }
  });
});

test("a browser that cannot run the app is told why", async ({ browser, site }) => {
  const lacks = [
    [{}, () => delete window.WebAssembly, "has no WebAssembly"],
    [{}, () => (WebAssembly.validate = () => false), "has no SIMD"],
    [{}, () => delete window.Worker, "has no web workers"],
    [{ javaScriptEnabled: false }, () => {}, "needs JavaScript"],
  ];
  for (const [options, script, reason] of lacks) {
    const page = await browser.newPage(options);
    await page.addInitScript(script);
    await page.goto(site.url);
    await expect(page.locator("#boot-message")).toContainText(reason);
    await page.close();
  }
});

test("a browser without light-dark(), as on iOS 16, gets both themes", async ({ lab, page }) => {
  await page.addInitScript(() => (CSS.supports = (...parts) => !parts.join().includes("light-dark")));
  await page.route("**/*.css", async (route) => route.fulfill({ contentType: "text/css", body: (await (await route.fetch()).text()).replaceAll("light-dark(", "unknown(") }));
  await page.goto(lab.site.url);
  await expect(page.locator("body")).toHaveCSS("background-color", "rgb(244, 246, 249)", { timeout: 10_000 });
  await lab.button("Dark theme").click();
  await expect(page.locator("body")).toHaveCSS("background-color", "rgb(14, 19, 25)");
});
