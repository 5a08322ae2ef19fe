/** The modules that the bundler supplies, each in the way that suits its bundle. */

declare module "covertlab:worker" {
  /** worker.ts as one classic script. */
  const source: string;
  export default source;
}

declare module "covertlab:wasm" {
  /** The wasm binary, gzipped unless its host has unpacked it on the way. */
  export function loadWasm(): Promise<Uint8Array<ArrayBuffer>>;
}
