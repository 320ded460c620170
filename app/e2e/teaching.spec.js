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
    await expect(page.locator(".scene > svg .cell").first()).toBeVisible();
    await lab.choose("Speed", "Fast-forward");
    await expect(narration(page)).toHaveText(/ ([4-9]|\d\d),\d{3}[:,]/);
    await lab.button("Pause").click();
    const [measured, predicted] = await page.getByRole("row", { name: /^Throughput/ }).getByRole("cell").allTextContents();
    expectNear(measured, Number(predicted), 0.07);
  });
}

test("the animation pauses off screen", async ({ lab, page }) => {
  await watch(lab, "#/ecl");
  await lab.choose("Speed", "Fast");
  await expect(narration(page)).toContainText(/Slot \d/);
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
  await watch(lab, "#/pim");
  await expect(page.getByRole("row", { name: /^Throughput/ })).toContainText(/\d/);
  await page.waitForTimeout(1000);
  await expect(narration(page)).toContainText("round 1, request:");
  await expect(lab.button("Step")).toBeInViewport();
  for (const phase of ["grant:", "accept:"]) {
    await lab.button("Step").click();
    await expect(narration(page)).toContainText(phase);
  }
  await expect(page.locator(".scene > svg .accepted .heads")).toHaveAttribute("d", /^M/);
});

test("presentation mode has large type, and Escape leaves it", async ({ lab, page }) => {
  await lab.open("#/pim");
  const size = () => page.locator(".summary").evaluate((summary) => parseFloat(getComputedStyle(summary).fontSize));
  const normal = await size();
  await lab.button("Present").click();
  await expect(lab.button("Leave")).toBeVisible();
  expect(await size()).toBeGreaterThan(1.25 * normal);
  await page.keyboard.press("Escape");
  await expect(lab.button("Download CSV")).toBeVisible();
});

/** What reaches past the screen or past its own box, and the hints that do not fit their fields. */
function cutOff() {
  const pen = document.createElement("canvas").getContext("2d");
  const isCut = (element) => {
    const box = element.getBoundingClientRect();
    const { fontSize, fontFamily } = getComputedStyle(element, "::placeholder");
    pen.font = `${fontSize} ${fontFamily}`;
    const hint = element.placeholder ? pen.measureText(element.placeholder).width + 16 : 0;
    return box.bottom > innerHeight || box.right > innerWidth || Math.max(element.scrollWidth, hint) > element.clientWidth + 1;
  };
  return [...document.querySelectorAll("main :is(h1, p, th, td, input, button:not(.handle), select, canvas, li)")].filter((element) => element.checkVisibility() && isCut(element)).map((element) => element.outerHTML.slice(0, 120));
}

test("at 1280×720 a presentation shows the plot or the animation whole, with the presets", async ({ lab, page }) => {
  await page.setViewportSize({ width: 1280, height: 720 });
  for (const model of ["tandem", "ecl", "pim", "delta", "speedup", "shared"]) {
    await lab.open(`#/${model}?v=2&slots=2000&view=present`);
    await expect(page.getByRole("combobox", { name: "Preset" })).toBeInViewport();
    expect.soft(await page.evaluate(cutOff), model).toEqual([]);
    await lab.button("Animation").click();
    await expect(narration(page)).toContainText(/\d/);
    expect.soft(await page.evaluate(cutOff), model).toEqual([]);
  }
});

test("a lesson keeps its answers and ticks until it is started again", async ({ lab, page }) => {
  await lab.open("#/learn/pim/1");
  await lab.button("About two thirds").click();
  const [animation, next] = [await lab.button("Watch it run").boundingBox(), page.getByRole("link", { name: "Next step" })];
  expect(animation.y).toBeLessThan((await next.boundingBox()).y);
  await next.click();
  await page.reload();
  await page.getByRole("link", { name: /^Step 1: .*, done$/ }).click();
  await expect(page.locator(".outcome")).toHaveText("Right.");
  await lab.button("Start again").click();
  await page.reload();
  await expect(page.locator(".veil")).toBeVisible();
  await expect(page.locator(".done")).toHaveCount(0);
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
