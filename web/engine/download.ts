/** Gets the wasm binary from beside the site's script. */
import { CovertlabError } from "./errors.ts";

const SCRIPT = (document.currentScript as HTMLScriptElement).src;

function blocked(address: URL, detail: string): CovertlabError {
  return new CovertlabError(
    "unsupported",
    `The download of ${address} ${detail}. Reload to try again, or use the offline copy.`,
  );
}

/** The same bytes inside a script, which a page may load where it may not fetch. */
function throughScript(): Promise<Uint8Array<ArrayBuffer>> {
  return new Promise((resolve, reject) => {
    const script = document.createElement("script");
    script.src = new URL("covertlab-wasm.js", SCRIPT).href;
    script.onload = script.onerror = () => {
      script.remove();
      if (!script.dataset.wasm) return reject();
      const text = atob(script.dataset.wasm);
      const bytes = new Uint8Array(text.length);
      for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
      resolve(bytes);
    };
    document.head.append(script);
  });
}

async function throughFetch(address: URL): Promise<Uint8Array<ArrayBuffer>> {
  const response = await fetch(address);
  if (!response.ok) throw blocked(address, `failed with status ${response.status}`);
  return new Uint8Array(await response.arrayBuffer());
}

export async function loadWasm(): Promise<Uint8Array<ArrayBuffer>> {
  const address = new URL("covertlab.wasm.gz", SCRIPT);
  // A sandboxed frame has no origin, so it can fetch only from a host that sends CORS headers.
  const canFetch = origin !== "null";
  const fetched = canFetch ? throughFetch(address) : Promise.reject();
  return fetched.catch((thrown: unknown) =>
    throughScript().catch(() => {
      if (thrown instanceof CovertlabError) throw thrown;
      throw blocked(
        canFetch ? address : new URL("covertlab-wasm.js", SCRIPT),
        "was blocked: by the network, a content blocker or a Content Security Policy",
      );
    }),
  );
}
