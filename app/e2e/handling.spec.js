// Handling the plot directly, and taking edits back.
import { expect, PHONE, test } from "./support/lab.js";

const TARGET = "#/tandem?v=2&x=internal_buffer:5..25&y=overflow_internal&goal=overflow_internal:at_most:1e-7";

async function drag(page, from, [across, down]) {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(from[0] + across, from[1] + down, { steps: 8 });
  await page.mouse.up();
}

async function middle(locator) {
  const box = await locator.boundingBox();
  return [box.x + box.width / 2, box.y + box.height / 2];
}

const points = async (lab) => new Set((await lab.rows()).map((row) => row.internal_buffer)).size;

test("a drag or the plus key zooms in, and a double click or the minus key zooms out", async ({ lab, page }) => {
  await lab.open("#/tandem");
  const plot = page.getByRole("application");
  await drag(page, await middle(plot), [150, 60]);
  expect(await points(lab)).toBeLessThan(9);
  expect(await lab.fragment()).toContain("y_range=");
  await plot.dblclick();
  expect(await points(lab)).toBe(21);
  await plot.press("Escape");
  await plot.press("+");
  expect(await points(lab)).toBe(11);
  await plot.press("-");
  expect(await points(lab)).toBe(21);
  expect(await lab.fragment()).not.toContain("y_range=");
});

test("the target's line follows the pointer and the arrow keys, and a drag is one step to undo", async ({ lab, page }) => {
  await lab.open(TARGET);
  const [knob, value] = [page.getByRole("button", { name: /^Move the target/ }), lab.field("Target value")];
  const [x, y] = await middle(knob);
  await drag(page, [x - 200, y], [0, -60]);
  expect(Number(await value.inputValue())).toBeGreaterThan(1e-6);
  await lab.button("Undo").click();
  await expect(value).toHaveValue("1e-7");
  await knob.press("ArrowDown");
  await expect(value).toHaveValue("5e-8");
});

test("the marker moves its slider, on a card too", async ({ lab, page }) => {
  await lab.open("#/pim");
  await drag(page, await middle(page.getByRole("button", { name: /^Move the marker/ })), [-500, 0]);
  await expect(lab.field("Iterations")).toHaveValue("1");
  await lab.open("#/", { settle: false });
  const card = page.getByRole("region", { name: "Matching" });
  await card.getByRole("button", { name: /^Move the marker/ }).press("ArrowRight");
  await expect(card.locator(".summary")).toContainText("With 4 iterations");
});

test("Undo, Redo and Reset work by button and by key", async ({ lab, page }) => {
  await lab.open("#/tandem");
  const rate = lab.field("Arrival rate");
  await lab.type("Arrival rate", "0.7");
  await lab.type("Arrival rate", "0.6");
  for (const [action, expected] of [["Undo", "0.7"], ["Control+z", "0.9"], ["Control+Shift+z", "0.7"], ["Redo", "0.6"], ["Reset", "0.9"], ["Undo", "0.6"]]) {
    await (action.includes("+") ? page.keyboard.press(action) : lab.button(action).click());
    await expect(rate, action).toHaveValue(expected);
  }
});

test("going to another model and back keeps the settings", async ({ lab, page }) => {
  await lab.open("#/tandem");
  await lab.type("Arrival rate", "0.7");
  for (const name of ["Matching", "Lessons", "Port buffer"]) await page.getByRole("navigation").getByRole("link", { name }).click();
  await expect(lab.field("Arrival rate")).toHaveValue("0.7");
});

test.describe("on a phone", () => {
  test.use(PHONE);

  test("the read-out does not cover the plot", async ({ lab, page }) => {
    await lab.open("#/tandem");
    await page.getByRole("application").tap();
    const [plot, tip] = [await lab.figure.locator("canvas").boundingBox(), await page.locator(".tip").boundingBox()];
    expect(tip.y).toBeGreaterThanOrEqual(plot.y + plot.height - 1);
  });
});
