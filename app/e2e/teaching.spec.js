import { expect, expectNear, PHONE, test } from "./support/lab.js";

const narration = (page) => page.locator(".narration");

async function watch(lab, fragment) {
  await lab.open(fragment);
  await lab.button("Watch it run").click();
  await lab.page.locator(".scene").scrollIntoViewIfNeeded();
}

for (const model of ["tandem", "ecl", "pim", "delta", "speedup", "shared"]) {
  test(`the ${model} animation settles beside its prediction`, async ({ lab, page }) => {
    await watch(lab, `#/${model}`);
    await expect(page.locator(".cell").first()).toBeVisible();
    await lab.choose("Speed", "Fast-forward");
    await expect(narration(page)).toHaveText(/ ([4-9]|\d\d),\d{3}:/);
    await lab.button("Pause").click();
    const [measured, predicted] = await page.getByRole("row", { name: /^Throughput/ }).getByRole("cell").allTextContents();
    expectNear(measured, Number(predicted), 0.07);
  });
}

test("the animation pauses off screen", async ({ lab, page }) => {
  await watch(lab, "#/ecl");
  await lab.choose("Speed", "Fast");
  await expect(narration(page)).toContainText("Slot 2");
  await page.setViewportSize({ width: 1280, height: 400 });
  await page.evaluate(() => scrollTo(0, 0));
  await page.waitForTimeout(600);
  const paused = await narration(page).textContent();
  await page.waitForTimeout(1000);
  await expect(narration(page)).toHaveText(paused);
  await page.locator(".scene").scrollIntoViewIfNeeded();
  await expect(narration(page)).not.toHaveText(paused);
});

test("with reduced motion it waits to be stepped through request, grant and accept", async ({ lab, page }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await watch(lab, "#/pim?v=1&load=1");
  await expect(page.getByRole("row", { name: /^Throughput/ })).toContainText(/\d/);
  await page.waitForTimeout(1000);
  await expect(narration(page)).toHaveText("The switch is empty.");
  for (const phase of ["cells arrive", "request", "grant", "accept"]) {
    await lab.button("Step").click();
    await expect(narration(page)).toContainText(phase);
  }
  await expect(page.locator(".accepted")).toHaveAttribute("d", /^M/);
});

test("presentation mode has large type, and Escape leaves it", async ({ lab, page }) => {
  await lab.open("#/pim");
  const size = () => page.locator(".summary").evaluate((summary) => parseFloat(getComputedStyle(summary).fontSize));
  const normal = await size();
  await lab.unfold("More");
  await lab.button("Present").click();
  await expect(lab.button("Leave")).toBeVisible();
  expect(await size()).toBeGreaterThan(1.25 * normal);
  await page.keyboard.press("Escape");
  await expect(lab.button("Download CSV")).toBeVisible();
});

test.describe("on a phone", () => {
  test.use(PHONE);

  test("a student goes from the overview to the end of a lesson", async ({ lab, page }) => {
    await lab.open("#/");
    await page.getByRole("link", { name: "Lesson on Port buffer" }).tap();
    await lab.button("slot").tap();
    await expect(page.locator(".meaning")).toContainText("The time that a link takes");
    for (const [guess, verdict] of [[2, "Right"], [1, "Not quite"], [0, "Right"], [2, "Right"]]) {
      await expect(page.locator(".veil")).toBeVisible();
      await expect(page.locator("figure")).toHaveCount(0);
      await page.locator(".guesses button").nth(guess).tap();
      await expect(page.locator(".outcome")).toContainText(verdict);
      await lab.settle();
      await expect(page.locator(".task")).not.toContainText("…");
      await page.getByRole("link", { name: "Next step" }).tap();
    }
    await lab.slider("Internal buffer").fill("16");
    await lab.slider("External buffer").fill("60");
    await expect(page.locator(".checks .met")).toHaveCount(1);
    await expect(page.locator(".checks .met")).toContainText("System loss");
    await lab.slider("External buffer").fill("44");
    await expect(page.getByText("Challenge met")).toBeVisible();
    await expect.poll(() => lab.fragment()).toContain("external_buffer=44");
    await page.reload();
    await expect(page.getByText("Challenge met")).toBeVisible();
  });

  test("the plot stays in view while a slider moves, and answers a touch", async ({ lab, page }) => {
    await lab.open("#/ecl");
    await page.getByRole("application").tap();
    await expect(page.locator(".tip")).toContainText("Input buffer");
    await lab.slider("Deadline").tap();
    await expect(lab.figure.locator("canvas")).toBeInViewport({ ratio: 0.99 });
  });
});
