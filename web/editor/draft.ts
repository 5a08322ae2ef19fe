/** From a scenario to the text of its fields, and back. */
import {
  asCovertlabError,
  CovertlabError,
  type Matrix,
  type Problem,
  parseMatrix,
  readScenario,
  type Scenario,
  writeMatrix,
} from "../engine/index.ts";
import { applies, type Draft, FIELDS, type Field } from "./fields.ts";

type Tree = Record<string, unknown>;

export interface Reading {
  /** The fields that could be read. Whether they make a scenario is for Rust to say. */
  readonly scenario: Partial<Scenario>;
  readonly problems: readonly Problem[];
  /** The rows and columns of each matrix, by path. */
  readonly shapes: ReadonlyMap<string, readonly [number, number]>;
}

export function draftOf(scenario: Partial<Scenario>): Draft {
  const entries = FIELDS.map((field) => {
    const value = field.path
      .split(".")
      .reduce<unknown>((parent, key) => (parent as Tree | undefined)?.[key], scenario);
    return [field.path, value === undefined || value === null ? "" : textOf(field, value)];
  });
  return Object.fromEntries(entries);
}

function textOf({ kind, options }: Field, value: unknown): string {
  if (kind === "matrix") return writeMatrix(value as Matrix).trimEnd();
  if (kind === "vector") return writeMatrix([value as number[]]).trimEnd();
  if (kind === "names")
    return (value as string[]).map((name) => name.replace(/[\r\n]+/g, " ")).join("\n");
  // A default that the file spells out is the list's first, empty choice.
  return options && !options.some(([option]) => option === String(value)) ? "" : String(value);
}

export function readDraft(draft: Draft): Reading {
  const scenario: Tree = {};
  const problems: Problem[] = [];
  const shapes = new Map<string, readonly [number, number]>();
  const matrix = (path: string, text: string): Matrix => {
    const rows = parseMatrix(path, text);
    shapes.set(path, [rows.length, rows[0]?.length ?? 0]);
    return rows;
  };
  for (const field of FIELDS) {
    const text = draft[field.path] ?? "";
    if (!text.trim() || !applies(field, draft)) continue;
    try {
      place(scenario, field.path, readField(field, text, matrix));
    } catch (thrown) {
      problems.push({ field: field.path, reason: asCovertlabError(thrown).reason });
    }
  }
  return { scenario, problems, shapes };
}

/** The scenario, if the fields make a file that can be read, whether or not it can run. */
export function wellFormed({ scenario, problems }: Reading): Scenario | null {
  try {
    return problems.length === 0 ? readScenario(scenario as Scenario) : null;
  } catch {
    return null;
  }
}

function readField(
  { kind, path }: Field,
  text: string,
  matrix: (path: string, text: string) => Matrix,
): unknown {
  switch (kind) {
    case "matrix":
    case "vector": {
      // A flat list lets the reader tell from the other matrices whether it is a row or a column.
      const rows = matrix(path, text);
      return rows.length === 1 ? rows[0] : rows;
    }
    case "number": {
      const [value, ...others] = parseMatrix(path, text).flat();
      if (others.length > 0)
        throw new CovertlabError(
          "input",
          "needs one number, with a point before its decimals",
          path,
        );
      return value;
    }
    case "names":
      return text
        .trim()
        .split("\n")
        .map((name) => name.trim());
    case "word":
      return /^\s*\d{1,15}\s*$/.test(text) ? Number(text) : text.trim();
    case "choice":
      return text === "true" || text;
    case "text":
      return text;
  }
}

function place(tree: Tree, path: string, value: unknown): void {
  const [key = "", ...rest] = path.split(".");
  if (rest.length === 0) {
    tree[key] = value;
    return;
  }
  tree[key] ??= {};
  place(tree[key] as Tree, rest.join("."), value);
}
