import { glob, readFile } from "./support/files.js";
import { expect, test } from "./support/lab.js";

test("a copied link opens the same view", async ({ lab, page, context, site }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await lab.open("#/ecl");
  await lab.type("Load", "0.7");
  await lab.type("Buffer budget", "56");
  const rows = await lab.rows();
  await lab.button("Copy link").click();
  await expect(page.getByText("Copied")).toBeVisible();
  const link = await page.evaluate(() => navigator.clipboard.readText());
  expect(link).toBe(page.url());
  await lab.open(link.slice(site.url.length));
  expect(await lab.rows()).toEqual(rows);
  await expect(lab.field("Load")).toHaveValue("0.7");
});

test("without a clipboard, the link is shown to copy by hand", async ({ lab, page }) => {
  await page.addInitScript(() => delete Navigator.prototype.clipboard);
  await lab.open("#/pim?v=1&iterations=2");
  await lab.button("Copy link").click();
  await expect(lab.field("Link")).toHaveValue(/#\/pim\?v=2&iterations=2/);
});

test("a drag is one history entry, and back, forward and reload restore the view", async ({ lab, page }) => {
  await lab.open("#/tandem");
  const entries = () => page.evaluate(() => history.length);
  const [before, box] = [await entries(), await lab.slider("External buffer").boundingBox()];
  await page.mouse.move(box.x + box.width * 0.37, box.y + box.height / 2);
  await page.mouse.down();
  await page.mouse.move(box.x + box.width * 0.6, box.y + box.height / 2, { steps: 40 });
  await lab.settle();
  await expect(page.locator(".summary")).not.toContainText("5.93×10⁻⁸");
  await page.waitForTimeout(900);
  await page.mouse.move(box.x + box.width + 20, box.y + box.height / 2, { steps: 40 });
  await page.mouse.up();
  expect(await entries()).toBe(before + 1);
  await page.goBack();
  await expect(lab.field("External buffer")).toHaveValue("80");
  await page.goForward();
  await expect(lab.field("External buffer")).toHaveValue("200");
  await page.reload();
  await expect(lab.field("External buffer")).toHaveValue("200");
});

test("editing the fragment by hand updates the page", async ({ lab, page }) => {
  await lab.open("#/tandem");
  await page.evaluate(() => (location.hash = "#/pim?v=1&ports=8&x=load:0.6&y=mean_delay"));
  await expect(lab.field("Ports")).toHaveValue("8");
  await page.evaluate(() => (location.hash = location.hash.replace("ports=8", "ports=4")));
  await expect(lab.field("Ports")).toHaveValue("4");
  expect((await lab.rows())[0].ports).toBe("4");
});

test("a bad link gets a notice, as text, and the rest holds", async ({ lab, page }) => {
  await lab.open("#/tandem?v=1&arrival_rate=<img src=x>&external_buffer=40");
  await expect(page.getByRole("alert")).toContainText("arrival_rate is “<img src=x>”, but it must be a number from 0 to 32");
  expect((await lab.rows())[0]).toMatchObject({ arrival_rate: "0.9", external_buffer: "40" });
  await lab.open("#/tandem?v=9");
  await expect(page.getByRole("alert")).toContainText("newer");
  await lab.open("#/nowhere");
  await expect(page.getByRole("alert")).toContainText("no page");
});

test("every link in the docs opens without a notice", async ({ lab, page }) => {
  const texts = await Promise.all((await glob("docs", ".md")).concat("README.md").map(readFile));
  const links = new Set(texts.join("\n").match(/#\/[a-z]*(\/[a-z]+\/\d)?(\?v=\d[^\s`)|"]*)?(?=[\s`)])/g));
  expect(links.size).toBeGreaterThan(15);
  for (const link of links) {
    await lab.open(link, { settle: false });
    await expect(page.locator('figure[data-drawn="false"]'), link).toHaveCount(0);
    await expect(page.getByRole("alert"), link).toHaveCount(0);
    await expect(page.locator(".summary", { hasText: "There is no value" }), link).toHaveCount(0);
  }
});
