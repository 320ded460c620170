// A plain static server on loopback, as any host would be.
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, normalize } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../../../", import.meta.url));
export const DIST = join(ROOT, "dist");
const SUB_FOLDER = "/course/switchlab/";
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml", ".wasm": "application/wasm" };

/** Serves a folder from a sub-folder of a free port. On the result, set `folder` to deploy another, or `answer` to reply otherwise. */
export async function serve(folder = DIST) {
  const site = { folder };
  const server = createServer(async (request, response) => {
    if (site.answer?.(request, response)) return;
    const path = normalize(new URL(request.url, "http://localhost").pathname).replace(/\/$/, "/index.html");
    const body = path.startsWith(SUB_FOLDER) && (await readFile(join(site.folder, path.slice(SUB_FOLDER.length))).catch(() => null));
    response.writeHead(body ? 200 : 404, { "content-type": TYPES[extname(path)] ?? "application/octet-stream" }).end(body || "");
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  site.url = `http://127.0.0.1:${server.address().port}${SUB_FOLDER}`;
  site.close = () => server.close().closeAllConnections();
  return site;
}
