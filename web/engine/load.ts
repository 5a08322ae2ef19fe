/** Compiles the wasm binary once, for this thread and for every worker. */
import { loadWasm } from "covertlab:wasm";
import init from "../pkg/covertlab_wasm.js";
import { CovertlabError } from "./errors.ts";

/** The smallest module with a function that returns a 128-bit vector. */
const SIMD_PROBE = [
  0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123, 3, 2, 1, 0, 10, 8, 1, 6, 0, 65, 0, 253, 15,
  11,
];

const GZIP_FIRST_BYTE = 0x1f;

let isLoaded = false;

export const isEngineLoaded = (): boolean => isLoaded;

let loading: Promise<WebAssembly.Module> | undefined;

/** Resolves when the engine can be used. After a failure, the next call tries again. */
export function loadEngine(): Promise<WebAssembly.Module> {
  loading ??= load().catch((thrown: unknown) => {
    loading = undefined;
    throw thrown instanceof CovertlabError ? thrown : refusal(String(thrown));
  });
  return loading;
}

/** Browsers tell a policy's refusal from a damaged binary only in their words. */
function refusal(detail: string): CovertlabError {
  return new CovertlabError(
    "unsupported",
    /Content.Security.Policy|\bCSP\b|unsafe-eval|disallowed by embedder/i.test(detail)
      ? "This page’s Content Security Policy blocks WebAssembly. It must allow script-src 'wasm-unsafe-eval'."
      : `covertlab’s WebAssembly could not be loaded (${detail}).`,
  );
}

/** Some hosts declare a .gz file as an encoding, and then the browser has unpacked it already. */
async function unpacked(bytes: Uint8Array<ArrayBuffer>): Promise<BufferSource> {
  if (bytes[0] !== GZIP_FIRST_BYTE) return bytes;
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Response(stream).arrayBuffer();
}

async function load(): Promise<WebAssembly.Module> {
  if (typeof WebAssembly !== "object" || !WebAssembly.validate(new Uint8Array(SIMD_PROBE))) {
    throw new CovertlabError(
      "unsupported",
      "covertlab needs WebAssembly with SIMD, which this browser lacks or has turned off. " +
        "It runs in Chrome and Edge 127, Firefox 124, Safari 17.4 and later.",
    );
  }
  const module = await WebAssembly.compile(await unpacked(await loadWasm()));
  await init({ module_or_path: module });
  isLoaded = true;
  return module;
}
