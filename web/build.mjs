/** Writes the site to dist/. The wasm must be in web/pkg/ first; `cargo xtask build` does both. */
import { mkdir, readFile, rm, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import {
  bundle,
  FETCHED_WASM,
  INLINED_WASM,
  source,
  stylesheet,
  WASM_BINARY,
} from "./bundling.mjs";

/** Replaces a part of the page that must be there. */
function swap(page, pattern, replacement) {
  if (!pattern.test(page)) throw new Error(`index.html has nothing that matches ${pattern}`);
  return page.replace(pattern, () => replacement);
}

async function offlinePage(page, styles) {
  const script = await bundle(source("main.ts"), INLINED_WASM);
  let offline = swap(page, /<html/, "<html data-offline");
  offline = swap(offline, /<link rel="stylesheet"[^>]*>/, `<style>${styles}</style>`);
  return swap(offline, /<script src[^>]*>/, `<script>${script}`);
}

/** For a page that may not fetch; see engine/download.ts. */
async function wasmAsScript() {
  return `document.currentScript.dataset.wasm = "${await readFile(WASM_BINARY, "base64")}";\n`;
}

const page = await readFile(source("../index.html"), "utf8");
const styles = await stylesheet();
const reveal = (path) => readFile(source(`../node_modules/reveal.js/${path}`));

const files = {
  "index.html": page,
  "covertlab.css": styles,
  "covertlab.js": bundle(source("main.ts"), FETCHED_WASM),
  "covertlab.wasm.gz": readFile(WASM_BINARY),
  "covertlab-wasm.js": wasmAsScript(),
  "covert-lab.js": bundle(source("embed/register.ts"), INLINED_WASM),
  "covertlab-offline.html": offlinePage(page, styles),
  "scenario.schema.json": readFile(source("../docs/scenario.schema.json")),
  "deck/index.html": readFile(source("deck/index.html")),
  "deck/reveal.js": reveal("dist/reveal.js"),
  "deck/reveal.css": reveal("dist/reveal.css"),
  "deck/reveal.LICENSE.txt": reveal("LICENSE"),
};

// A failed build leaves the last good one in place.
const contents = await Promise.all(Object.values(files));
const dist = source("../dist");
await rm(dist, { recursive: true, force: true });
for (const [index, name] of Object.keys(files).entries()) {
  await mkdir(dirname(join(dist, name)), { recursive: true });
  await writeFile(join(dist, name), contents[index]);
}
