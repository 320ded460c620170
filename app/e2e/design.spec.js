import { expect, expectNear, test } from "./support/lab.js";

const OWN_TRAFFIC = "#/ecl?v=1&traffic=general&x=input_buffer:4,8&y=eclp";
const file = (text, encoding = "utf8") => ({ name: "traffic.csv", mimeType: "text/csv", buffer: Buffer.from(text, encoding) });

test("a target gives the least buffer, with its bytes, and then the greatest load", async ({ lab, page }) => {
  await lab.open("#/tandem?v=1&external_buffer=100&x=internal_buffer:5..10&y=loss_system");
  await lab.button("Set a target").click();
  const verdicts = page.locator(".verdicts");
  await expect(verdicts).toContainText("The least internal buffer is 9 cells");
  await lab.type("Target value", "1e-9");
  await expect(verdicts).toContainText("The least internal buffer is 15 cells");
  await lab.button("Show it on the plot").click();
  expect((await lab.rows()).map((row) => row.internal_buffer)).toContain("15");
  await lab.unfold("Real units");
  await lab.type("Link rate", "400");
  await expect(verdicts).toContainText("15 cells (960 B)");
  await expect(verdicts).toContainText("7.36 kB of memory");
  await lab.type("Target value", "1e-12");
  await expect(verdicts).toContainText(/No internal buffer from 1 to \d+ meets the target; the best is 9\.\d+×10⁻¹¹/);
  await lab.choose("Solve for", "Arrival rate");
  await expect(verdicts).toContainText(/The greatest arrival rate is 0\.6\d+/);
  const answer = await verdicts.textContent();
  await page.reload();
  await expect(verdicts).toHaveText(answer);
});

test("an approximate answer says so and offers the simulation", async ({ lab, page }) => {
  await lab.open("#/delta?v=1&stages=4&x=slots_per_input:1..4&y=max_throughput&goal=max_throughput:at_least:0.8&slots=2000");
  await expect(page.locator(".verdicts")).toContainText("This answer is approximate");
  await lab.button("Find the answer by simulation").click();
  await expect(page.locator(".agreement")).toContainText("% too high");
  await expect(page.locator(".verdicts")).toContainText("which gives a simulated");
});

test("pinned curves stay, are labelled by what differs, and travel in the link", async ({ lab, page }) => {
  await lab.open("#/tandem?v=1&x=internal_buffer:14&y=overflow_system");
  await lab.button("Pin").click();
  await lab.type("Arrival rate", "0.8");
  await page.reload();
  await expect(page.getByRole("list", { name: "Curves" }).getByRole("button")).toHaveText(["r₁ = 0.8", "r₁ = 0.9 (pinned)"]);
  expectNear((await lab.rows())[1].value, 5.83817122e-8, 1e-6);
  await page.getByRole("button", { name: /^Unpin/ }).click();
  expect(await lab.rows()).toHaveLength(1);
});

test("architectures are compared by wait, throughput and cost", async ({ lab, page }) => {
  await lab.open("#/compare?v=1&ports=8&slots=2000");
  await expect(page.locator("figure")).toHaveCount(2);
  expect(new Set((await lab.rows()).map((row) => row.architecture)).size).toBe(6);
  await expect(page.getByRole("row", { name: /^VOQ with PIM/ })).toContainText("1,024");
  await lab.type("Ports", "4");
  await expect(page.getByRole("row", { name: /^VOQ with PIM/ })).toContainText("256");
});

test("a matrix can be chosen, dropped or pasted, then edited, and travels in the link", async ({ lab, page }) => {
  await lab.open(OWN_TRAFFIC);
  await lab.field("Or paste a table").fill("0.5\t0.2\n0.1\t0.3");
  await lab.button("Use this table").click();
  const clean = (await lab.rows()).map((row) => row.value);

  await lab.open(OWN_TRAFFIC);
  await page.locator('input[type="file"]').setInputFiles(file("\ufeffWeek 7\r\n;<b>Köln</b>;=1+1\r\n<i>A</i>;50%;20%\r\nB;0,1;0,3\r\n", "utf16le"));
  await expect(page.getByRole("columnheader", { name: "<b>Köln</b>" })).toBeVisible();
  const rows = await lab.rows();
  expect(rows.map((row) => row.value)).toEqual(clean);
  expect(rows[0].output_labels).toBe("<b>Köln</b>, '=1+1");

  await lab.type("Row B, column <b>Köln</b>", "0.25");
  await page.reload();
  expect((await lab.rows())[0].traffic_matrix).toBe("0.5,0.2;0.25,0.3");

  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([Array(8).fill(Array(8).fill("0.1").join(" ")).join("\n")], "big.txt"));
    return transfer;
  });
  await page.locator(".import").dispatchEvent("drop", { dataTransfer });
  await page.getByRole("img", { name: /^Heat map of 8 rows/ }).click({ position: { x: 3, y: 3 } });
  await lab.type("Entry", "0.2");
  expect((await lab.rows())[0].traffic_matrix).toMatch(/^0\.2,0\.1,/);
});

test("a matrix in other units is offered scaling", async ({ lab, page }) => {
  await lab.open("#/ecl?v=1&traffic=general&input_buffer=15&x=output_buffer:15&y=output_loss");
  await page.locator('input[type="file"]').setInputFiles(file("40,40\n40,40"));
  await expect(page.getByRole("alert")).toContainText("other units");
  await lab.type("Scale to a mean load of", "0.8");
  await lab.button("Scale and use").click();
  expectNear((await lab.rows())[0].value, 0.00028064389, 1e-4);
});

test("a wrong or oversized file is refused, and the study stays", async ({ lab, page }) => {
  await lab.open(OWN_TRAFFIC);
  const rows = await lab.rows();
  const large = Array(65).fill(Array(65).fill("0.01").join(",")).join("\n");
  for (const [text, message] of [["0.1,0.2\n0.3,-1", "Row 2, column 2"], [large, "64×64"], ["1".repeat(1_100_000), "1 MB"]]) {
    await page.locator('input[type="file"]').setInputFiles(file(text));
    await expect(page.getByRole("alert")).toContainText(message);
  }
  expect(await lab.rows()).toEqual(rows);
});

test("a histogram of counts becomes the tandem's arrivals", async ({ lab, page }) => {
  await lab.open("#/tandem?v=1&x=transfer_rate:2&y=mean_internal");
  await lab.choose("Arrivals", "Your histogram");
  await page.locator('input[type="file"]').setInputFiles(file("arrivals,slots\n0,600\n1,300\n2,100"));
  await lab.button("Scale to 1 and use").click();
  // No slot brings more than the port passes on, so the internal queue is that slot's arrivals.
  expectNear((await lab.rows())[0].value, 0.5, 1e-9);
});

test("images carry their title, legend, parameters and link", async ({ lab, page }) => {
  await lab.open("#/tandem");
  await lab.type("Arrival rate", "0.85");
  const svg = await page.evaluate((text) => {
    const image = new DOMParser().parseFromString(text, "image/svg+xml");
    return { errors: image.querySelectorAll("parsererror").length, link: image.querySelector("desc").textContent, text: image.documentElement.textContent };
  }, String(await lab.download("Download SVG")));
  expect(svg).toMatchObject({ errors: 0, link: page.url() });
  for (const part of ["against internal buffer", "Ideal overflow", "r₁ = 0.85"]) expect(svg.text).toContain(part);

  const png = await lab.download("Download PNG");
  expect(png.toString("latin1")).toContain(`tEXtSource\0${page.url()}`);
  expect(await page.evaluate(async (bytes) => (await createImageBitmap(new Blob([new Uint8Array(bytes)]))).width, [...png])).toBeGreaterThan(2500);
});
