/** A value that can be watched. */
export interface Watchable<T> {
  readonly value: T;
  /** Calls `listener` now and after every change, until `signal` aborts. */
  watch(listener: (value: T) => void, signal: AbortSignal): void;
}

/** A value that can be watched and set. */
export class Store<T> implements Watchable<T> {
  #value: T;
  readonly #listeners = new Set<(value: T) => void>();

  constructor(value: T) {
    this.#value = value;
  }

  get value(): T {
    return this.#value;
  }

  set(value: T): void {
    if (Object.is(value, this.#value)) return;
    this.#value = value;
    for (const listener of this.#listeners) listener(this.#value);
  }

  watch(listener: (value: T) => void, signal: AbortSignal): void {
    if (signal.aborted) return;
    this.#listeners.add(listener);
    signal.addEventListener("abort", () => this.#listeners.delete(listener));
    listener(this.#value);
  }
}
