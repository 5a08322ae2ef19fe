/** How the shell's sources become scripts. The site and the npm package both build on this. */
import { readFile } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import * as esbuild from "esbuild";
import temml from "temml";

/** The absolute path of a file named from `web/`. */
export const source = (path) => fileURLToPath(new URL(path, import.meta.url));

export const WASM_BINARY = source("pkg/covertlab_wasm_bg.wasm.gz");

/** `covertlab:wasm` for a script that has `covertlab.wasm.gz` beside it. */
export const FETCHED_WASM = 'export { loadWasm } from "./engine/download.ts";';

/** `covertlab:wasm` for a script that stands alone. */
export const INLINED_WASM = `
  import bytes from ${JSON.stringify(WASM_BINARY)};
  export const loadWasm = async () => bytes;`;

async function compile(entry, options = {}) {
  const { outputFiles } = await esbuild.build({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    write: false,
    format: "iife",
    target: ["chrome127", "firefox124", "safari17.4"],
    loader: { ".gz": "binary" },
    // wasm-bindgen's default address for the binary, which we never use.
    define: { "import.meta.url": '""' },
    ...options,
  });
  return outputFiles[0].text;
}

export const stylesheet = () => compile(source("styles/index.css"));

/** A scene's source, with MathML in place of each tex`…`, so that the page needs no typesetter. */
async function withMathML(path) {
  const render = (_, tex) =>
    JSON.stringify(temml.renderToString(tex, { displayMode: true, xml: true, throwOnError: true }));
  return (await readFile(path, "utf8")).replace(/\btex`([^`]*)`/g, render);
}

/** Bundles `entry`, with the `covertlab:` modules that are made at build time. */
export function bundle(entry, wasmModule, options = {}) {
  const constant = (value) => `export default ${JSON.stringify(value)};`;
  const modules = {
    "covertlab:wasm": () => wasmModule,
    "covertlab:worker": async () => constant(await compile(source("engine/worker.ts"))),
    "covertlab:styles": async () => constant(await stylesheet()),
    "covertlab:tex": () => "export const tex = null;",
  };
  const setup = (build) => {
    build.onResolve({ filter: /^covertlab:/ }, ({ path }) => ({ path, namespace: "made" }));
    build.onLoad({ filter: /./, namespace: "made" }, async ({ path }) => ({
      contents: await modules[path](),
      resolveDir: source("."),
    }));
    build.onLoad({ filter: /web[\\/]tour[\\/].+\.ts$/ }, async ({ path }) => ({
      contents: await withMathML(path),
      loader: "ts",
    }));
  };
  return compile(entry, { plugins: [{ name: "covertlab", setup }], ...options });
}
