import { expect, test } from "./support/lab.js";

const SOON = { timeout: 3000 };

/** Safari's limit, at its strictest: an error for the 101st write within 30 s. */
function limitLikeSafari() {
  const times = [];
  window.refusedWrites = 0;
  for (const name of ["pushState", "replaceState"]) {
    const write = history[name].bind(history);
    history[name] = (...parts) => {
      if (times.filter((time) => Date.now() - time < 30_000).length >= 100) {
        window.refusedWrites++;
        throw new DOMException("Too many history writes", "SecurityError");
      }
      times.push(Date.now());
      write(...parts);
    };
  }
}

async function holdArrowKeys(lab) {
  await lab.slider("External buffer").focus();
  for (const [key, steps] of [["ArrowRight", 115], ["ArrowLeft", 150]]) {
    for (let step = 0; step < steps; step++) await lab.page.keyboard.down(key);
    await lab.page.keyboard.up(key);
  }
}

test("after a held arrow key the address is current, and the menu works", async ({ lab, page }) => {
  await lab.open("#/tandem");
  await holdArrowKeys(lab);
  await expect.poll(() => lab.fragment(), SOON).toContain("external_buffer=45&");
  await page.getByRole("link", { name: "Matching" }).click();
  await expect(page.getByRole("heading", { level: 1 })).toContainText("matching iterations", SOON);
});

test("no run of edits reaches Safari's limit, and Back finds the last of them", async ({ lab, page }) => {
  await page.addInitScript(limitLikeSafari);
  await lab.open("#/tandem");
  await holdArrowKeys(lab);
  await page.getByRole("switch", { name: "Log axis" }).evaluate(async (toggle) => {
    for (let click = 0; click < 151; click++) await new Promise((resume) => setTimeout(resume, 0, toggle.click()));
    document.querySelector('nav a[href="#/pim"]').click();
  });
  await expect(page.getByRole("heading", { level: 1 })).toContainText("matching iterations", SOON);
  expect(await page.evaluate(() => window.refusedWrites)).toBe(0);
  await page.goBack();
  await expect.poll(() => lab.fragment(), SOON).toMatch(/external_buffer=45&.*scale=linear/);
});
