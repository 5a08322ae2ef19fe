/** Every type that crosses between Rust and TypeScript. The generated bindings import this file. */
export type * from "./charts/types.ts";
export type * from "./experiment-reports.ts";
export type * from "./reports.ts";
export type * from "./scenario.ts";
