import { expect, test as base } from "./support/lab.js";
import { serve } from "./support/server.js";

const test = base.extend({
  /** Opens a page of another origin that holds the given iframe. */
  embed: async ({ browser }, use) => {
    const [course, page] = [await serve(), await browser.newPage()];
    await use(async (iframe) => {
      course.answer = (request, response) => response.writeHead(200, { "content-type": "text/html" }).end(`<!doctype html><title>Course</title>${iframe}`);
      await page.goto(course.url);
      return { frame: page.frameLocator("iframe"), entries: () => page.evaluate(() => history.length) };
    });
    await page.close();
    course.close();
  },
});

test("the embed snippet works inside a page of another origin, and leaves its history alone", async ({ lab, embed }) => {
  await lab.open("#/tandem?v=1&arrival_rate=0.8");
  await lab.unfold("More");
  await lab.button("Copy embed code").click();
  const { frame, entries } = await embed(await lab.field("Embed code").inputValue());
  await expect(frame.getByRole("slider", { name: "Arrival rate" })).toHaveValue("0.8");
  await expect(frame.getByRole("navigation")).toHaveCount(0);
  const before = await entries();
  await frame.getByRole("slider", { name: "Arrival rate" }).fill("0.9");
  await frame.getByRole("switch", { name: "Log axis" }).click();
  await expect(frame.locator(".summary")).toContainText("14 cells");
  expect(await entries()).toBe(before);
});

test("links inside a frame leave the host's history alone too", async ({ site, embed }) => {
  const { frame, entries } = await embed(`<iframe width="1200" height="700" src="${site.url}#/learn/pim/1"></iframe>`);
  const before = await entries();
  await frame.getByRole("link", { name: "Next step" }).click();
  await expect(frame.getByRole("heading", { name: "Try again" })).toBeVisible();
  expect(await entries()).toBe(before);
});

test("a sandbox that is too tight is named, and the one that the message asks for works", async ({ site, embed }) => {
  const iframe = (sandbox) => `<iframe ${sandbox} width="900" height="700" src="${site.url}#/tandem?v=1&view=embed"></iframe>`;
  const { frame } = await embed(iframe('sandbox="allow-scripts"'));
  await expect(frame.getByRole("alert")).toContainText("allow-same-origin", { timeout: 10_000 });
  await embed(iframe(/sandbox="[^"]*"/.exec(await frame.getByRole("alert").textContent())[0]));
  await expect(frame.locator(".summary")).toContainText("14 cells");
});
