// Traffic files, from the user's hand to the plot.
import { join } from "node:path";

import { readFile } from "./support/files.js";
import { expect, expectNear, Lab, test } from "./support/lab.js";
import { ROOT } from "./support/server.js";

const OWN_TRAFFIC = "#/ecl?v=1&traffic=general&x=input_buffer:4,8&y=eclp";
const REPLAY = "#/tandem?v=2&arrival_rate=0.7&x=external_buffer:50,150&y=loss_ideal";
const SAMPLES = "app/tests/data/samples";
const READINGS = Object.entries(JSON.parse(await readFile(`${SAMPLES}/readings.json`)));

const file = (text, encoding = "utf8") => ({ name: "traffic.csv", mimeType: "text/csv", buffer: Buffer.from(text, encoding) });
const bring = (page, chosen) => page.locator('input[type="file"]').setInputFiles(typeof chosen === "string" ? join(ROOT, SAMPLES, chosen) : chosen);
const replayed = async (lab) => (await lab.rows()).filter((row) => row.technique === "replay");

async function drop(page, name, text) {
  const dataTransfer = await page.evaluateHandle(([name, text]) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], name));
    return transfer;
  }, [name, text]);
  await page.locator("h1").dispatchEvent("drop", { dataTransfer });
}

test("a matrix can be chosen, dropped or pasted, then edited, and travels in the link", async ({ lab, page }) => {
  await lab.open(OWN_TRAFFIC);
  await lab.paste("0.5\t0.2\n0.1\t0.3");
  const clean = (await lab.rows()).map((row) => row.value);

  await lab.open(OWN_TRAFFIC);
  await bring(page, file("\ufeffWeek 7\r\n;<b>Köln</b>;=1+1\r\n<i>A</i>;50%;20%\r\nB;0,1;0,3\r\n", "utf16le"));
  await expect(page.getByRole("columnheader", { name: "<b>Köln</b>" })).toBeVisible();
  const rows = await lab.rows();
  expect(rows.map((row) => row.value)).toEqual(clean);
  expect(rows[0].output_labels).toBe("<b>Köln</b>, '=1+1");

  await lab.type("Row B, column <b>Köln</b>", "0.25");
  await page.reload();
  expect((await lab.rows())[0].traffic_matrix).toBe("0.5,0.2;0.25,0.3");

  await drop(page, "big.txt", Array(8).fill(Array(8).fill("0.1").join(" ")).join("\n"));
  await page.getByRole("img", { name: /^Heat map of 8 rows/ }).click({ position: { x: 3, y: 3 } });
  await lab.type("Entry", "0.2");
  expect((await lab.rows())[0].traffic_matrix).toMatch(/^0\.2,0\.1,/);
});

test("a matrix in other units is offered a load that its busiest port can carry", async ({ lab, page }) => {
  await lab.open("#/ecl?v=1&input_buffer=15&x=output_buffer:15&y=output_loss");
  await bring(page, file("10,70\n10,70"));
  await expect(page.getByRole("region", { name: "Your file" })).toContainText("The busiest port is output 2");
  await lab.type("Scale to a mean load of", "0.8");
  await expect(page.getByRole("alert")).toContainText("at most 0.571, where output 2 is full");
  await bring(page, file("40,40\n40,40"));
  await expect(lab.field("Scale to a mean load of")).toHaveValue("0.6");
  await lab.type("Scale to a mean load of", "0.8");
  await lab.button("Use this traffic").click();
  expectNear((await lab.rows())[0].value, 0.00028064389, 1e-4);
});

test("every sample matrix is used as first shown", async ({ lab, page }) => {
  for (const [name, { matrix }] of READINGS.filter(([, reading]) => reading.matrix)) {
    await lab.open("#/pim?v=2&x=buffer:2&y=throughput&slots=2000");
    await bring(page, name);
    await lab.button("Use this traffic").click();
    const [row] = await lab.rows();
    expect([row.traffic, row.traffic_matrix.split(";").map((line) => line.split(",").map(Number))], name).toEqual(["matrix", matrix]);
  }
});

test("what is not read is named for what it is, and the study stays", async ({ lab, page }) => {
  const large = Array(65).fill(Array(65).fill("0.01").join(",")).join("\n");
  const samples = READINGS.filter(([, reading]) => reading.refusal).map(([name, reading]) => [name, reading.refusal]);
  for (const [link, faults] of [[OWN_TRAFFIC, [[file("0.1,0.2\n0.3,-1"), "Row 2, column 2"], [file(large), "64×64"], ...samples]], [REPLAY, samples]]) {
    await lab.open(link);
    const rows = await lab.rows();
    for (const [chosen, message] of faults) {
      await bring(page, chosen);
      await expect(page.getByRole("alert")).toContainText(message);
    }
    expect(await lab.rows()).toEqual(rows);
  }
});

test("a reading can be corrected before it is used", async ({ lab, page }) => {
  await lab.open(OWN_TRAFFIC);
  await bring(page, file("src,dst,bytes,packets\na,b,900,1\nb,a,100,3\n"));
  await page.getByRole("region", { name: "Your file" }).getByRole("combobox", { name: /amount/i }).selectOption({ index: 3 });
  await expect(page.getByText("with a sum of 3")).toBeVisible();
  await lab.button("Use this traffic").click();
  expect((await lab.rows())[0].traffic_matrix).toBe("0,1;3,0");
});

test("a histogram of counts becomes the tandem's arrivals", async ({ lab, page }) => {
  await lab.open("#/tandem?v=1&x=transfer_rate:2&y=mean_internal");
  await bring(page, file("arrivals,slots\n0,600\n1,300\n2,100"));
  await lab.button("Use this traffic").click();
  // No slot brings more than the port passes on, so the internal queue is that slot's arrivals.
  expectNear((await lab.rows())[0].value, 0.5, 1e-9);
});

test("a trace is replayed, survives a reload, and is asked for in another browser", async ({ lab, page, browser, site }) => {
  for (const [name, { loss_ideal_at_load_0_7: losses }] of READINGS.filter(([, reading]) => reading.packets)) {
    await lab.open(REPLAY);
    await bring(page, name);
    await lab.button("Use this traffic").click();
    const rows = await replayed(lab);
    expect(rows).toHaveLength(2);
    for (const row of rows) expectNear(row.value, losses[row.external_buffer], 1e-5);
    await expect(page.getByRole("img", { name: /^The rate over time/ })).toBeVisible();
    await page.reload();
    expect(await replayed(lab)).toEqual(rows);
  }
  const [rows, elsewhere] = [await replayed(lab), new Lab(await browser.newPage(), site)];
  await elsewhere.open(await lab.fragment());
  await expect(elsewhere.page.getByRole("alert")).toContainText("“headers-only.pcap”, which this browser does not have");
  await bring(elsewhere.page, "headers-only.pcap");
  await elsewhere.button("Use this traffic").click();
  expect(await replayed(elsewhere)).toEqual(rows);
  await elsewhere.page.close();

  const link = await lab.fragment();
  await lab.button("Remove it from this browser").click();
  await lab.settle();
  await lab.open(link);
  await expect(page.getByRole("alert")).toContainText("does not have");
});

test("what is said about a file goes when its traffic does", async ({ lab, page }) => {
  await lab.open(REPLAY);
  await bring(page, "headers-only.pcap");
  await lab.button("Use this traffic").click();
  await expect(page.getByRole("region", { name: "Your file" })).toContainText("is now the traffic in the plot");
  await lab.button("Reset").click();
  await expect(page.getByRole("region", { name: "Your file" })).toHaveCount(0);
});

test("a file that is dropped on the overview opens a page that takes it", async ({ lab, page }) => {
  for (const [name, route] of [["time-and-bytes.txt", "#/tandem?v=2&arrivals=trace"], ["edges.csv", "#/ecl?"]]) {
    await lab.open("#/", { settle: false });
    await drop(page, name, await readFile(`${SAMPLES}/${name}`));
    await lab.button("Use this traffic").click();
    await expect.poll(() => lab.fragment()).toContain(route);
    await expect(page.locator(".summary")).toContainText(/\d/);
  }
});
