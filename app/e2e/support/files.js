// The project's own files, by their path from its root.
import * as fs from "node:fs/promises";
import { basename, join } from "node:path";
import { gzipSync } from "node:zlib";

import { ROOT } from "./server.js";

export async function glob(folder, ending) {
  const names = await fs.readdir(join(ROOT, folder), { recursive: true });
  return names.filter((name) => name.endsWith(ending)).map((name) => join(folder, name));
}

export function readFile(path) {
  return fs.readFile(join(ROOT, path), "utf8");
}

/** The size of each file of the built site, by its name. */
export async function gzippedKilobytes() {
  const sizes = new Map();
  for (const path of (await glob("dist", "")).filter((path) => basename(path).includes("."))) {
    sizes.set(basename(path), gzipSync(await fs.readFile(join(ROOT, path)), { level: 9 }).length / 1000);
  }
  return sizes;
}
