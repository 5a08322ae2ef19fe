/** The shell's way into the Rust code. */
export {
  examples,
  modelWithGainError,
  outlineScenario,
  packLink,
  readScenario,
  runCsv,
  unpackLink,
  writeScenario,
} from "./documents.js";
export { download, fileStem } from "./download.js";
export { CovertlabError, asCovertlabError, isCancelled } from "./errors.js";
export type * from "./experiment-reports.js";
export { malleate, measureOverhead, runTable } from "./jobs.js";
export { loadEngine, setWasmSource } from "./load.js";
export type * from "./reports.js";
export { Run } from "./run.js";
export type * from "./scenario.js";
export type { JobOptions } from "./thread.js";
