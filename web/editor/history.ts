/** The editor's text, and the texts that it has replaced. Every change is stored at once. */
import type { Draft } from "./fields.ts";
import { type Kept, keep, recall } from "./storage.ts";

const UNDO_DEPTH = 10;

const same = (one: Draft | null, other: Draft): boolean =>
  JSON.stringify(one) === JSON.stringify(other);

/** A reload shows the text as it was left, whatever the lab has fallen back to. */
let isFirstOpening = true;

export class History {
  /** False while the browser refuses to store the text. */
  isStored = true;
  /** Opening the editor has put another scenario in place of the stored text. */
  readonly openedOverDraft: boolean;
  #kept: Kept;

  /** `offered` is the scenario that the editor is opened on. It wins only if it is a new one. */
  constructor(offered: Draft | null, fallback: Draft) {
    const stored = recall();
    const wasPageOpenedHere =
      isFirstOpening && performance.getEntriesByType("navigation")[0]?.name === location.href;
    isFirstOpening = false;
    this.#kept = stored ?? { draft: offered ?? fallback, replaced: [], origin: offered };
    this.openedOverDraft =
      offered !== null &&
      !wasPageOpenedHere &&
      !same(this.#kept.origin, offered) &&
      this.replace(offered);
    if (offered) this.setOrigin(offered);
  }

  get draft(): Draft {
    return this.#kept.draft;
  }

  get canUndo(): boolean {
    return this.#kept.replaced.length > 0;
  }

  edit(path: string, text: string): void {
    this.#change({ draft: { ...this.draft, [path]: text } });
  }

  /** False if there was nothing to change. */
  replace(draft: Draft): boolean {
    if (same(this.draft, draft)) return false;
    this.#change({ draft, replaced: [...this.#kept.replaced, this.draft].slice(-UNDO_DEPTH) });
    return true;
  }

  undo(): void {
    const { replaced } = this.#kept;
    this.#change({ draft: replaced.at(-1) ?? this.draft, replaced: replaced.slice(0, -1) });
  }

  /** Notes the lab's scenario, so that coming back from it leaves the text as it was typed. */
  setOrigin(origin: Draft): void {
    this.#change({ origin });
  }

  #change(part: Partial<Kept>): void {
    this.#kept = { ...this.#kept, ...part };
    this.isStored = keep(this.#kept);
  }
}
