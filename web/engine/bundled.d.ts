/** The modules that the bundler supplies, each in the way that suits its bundle. */

declare module "covertlab:worker" {
  /** worker.ts as one classic script. */
  const source: string;
  export default source;
}

declare module "covertlab:wasm" {
  /** The bytes of the wasm binary. */
  export function loadWasm(): Promise<BufferSource>;
}
