import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const DIST = fileURLToPath(new URL("../../../dist/", import.meta.url));

/** The site never sits at the root, as it does not on GitHub Pages. */
const BASE = "/course/covertlab/";

const TYPES = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".mjs": "text/javascript",
  ".css": "text/css",
  ".json": "application/json",
  ".wasm": "application/wasm",
  ".gz": "application/gzip",
};

/**
 * Serves a folder on a free loopback port. `pages` maps further names to their content, and may be
 * added to later.
 */
export async function serve({ folder = DIST, pages = {} } = {}) {
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url, "http://127.0.0.1");
    const name = pathname.slice(BASE.length).replace(/(^|\/)$/, "$1index.html");
    const content = pathname.startsWith(BASE)
      ? (pages[name] ?? (await readFile(join(folder, name)).catch(() => null)))
      : null;
    if (content === null) response.writeHead(404).end();
    else
      response
        .writeHead(200, { "content-type": TYPES[extname(name)] ?? "text/plain" })
        .end(content);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    url: `http://127.0.0.1:${server.address().port}${BASE}`,
    pages,
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
}
