// What real traffic costs: the exact analysis of bursts, and reading a large trace.
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";

import { median, printTable } from "./table.js";

const PACKETS = 1_000_000;

export async function bursts({ open, effort }) {
  const rows = [];
  for (const metric of ["loss_ideal", "loss_system", "overflow_system"]) {
    const times = [];
    for (let run = 0; run < 3; run++) {
      await open(`#/tandem?v=2&arrivals=on_off&x=internal_buffer:5..24&y=${metric}`);
      times.push((await effort()).analysis);
    }
    rows.push([metric, median(times).toFixed(0)]);
  }
  printTable("A curve of 20 points under bursts, in a newly opened page", ["metric", "ms"], rows);
}

const seconds = (index) => (index * 1.3e-5).toFixed(6);
const length = (index) => 64 + ((index * 37) % 1400);
const lines = (line) => Array.from({ length: PACKETS }, (_, index) => line(index)).join("\n");

/** Only the first 16 bytes of each packet are captured. */
function pcap() {
  const [header, record] = [24, 32];
  const bytes = Buffer.alloc(header + record * PACKETS);
  [0xa1b2c3d4, 0x00040002, 0, 0, 16, 1].forEach((word, at) => bytes.writeUInt32LE(word, 4 * at));
  for (let index = 0; index < PACKETS; index++) {
    const words = [Math.floor((13 * index) / 1e6), (13 * index) % 1e6, 16, length(index)];
    words.forEach((word, at) => bytes.writeUInt32LE(word, header + record * index + 4 * at));
  }
  return bytes;
}

const TRACES = {
  "two-columns.txt": () => lines((index) => `${seconds(index)} ${length(index)}`),
  "wireshark.csv": () =>
    '"No.","Time","Source","Destination","Protocol","Length","Info"\n' +
    lines((index) => `"${index + 1}","${seconds(index)}","192.0.2.1","192.0.2.2","TCP","${length(index)}","443 > 50000 [ACK] Seq=${index}"`),
  "capture.pcap": pcap,
};

export async function traces({ page, open, settle }) {
  const [folder, rows] = [await mkdtemp(join(tmpdir(), "traces-")), []];
  for (const [name, make] of Object.entries(TRACES)) {
    await writeFile(join(folder, name), make());
    await open("#/tandem?v=2&arrival_rate=0.7&x=external_buffer:50&y=loss_ideal");
    const consent = page.getByRole("button", { name: "Use this traffic" });
    const began = performance.now();
    await page.locator('input[type="file"]').setInputFiles(join(folder, name));
    await consent.waitFor();
    const read = performance.now();
    await consent.click();
    await settle();
    rows.push([name, ((read - began) / 1000).toFixed(1), ((performance.now() - read) / 1000).toFixed(1)]);
  }
  await rm(folder, { recursive: true });
  printTable("A million packets", ["file", "read, s", "kept and replayed for one point, s"], rows);
}
