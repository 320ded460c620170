// The project's own files, by their path from its root.
import * as fs from "node:fs/promises";
import { join } from "node:path";

import { ROOT } from "./server.js";

export async function glob(folder, ending) {
  const names = await fs.readdir(join(ROOT, folder), { recursive: true });
  return names.filter((name) => name.endsWith(ending)).map((name) => join(folder, name));
}

export function readFile(path) {
  return fs.readFile(join(ROOT, path), "utf8");
}
