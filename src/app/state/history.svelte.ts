const DEPTH = 200;
const MERGE_MS = 1200;

/** A value with undo and redo. */
export class History<T> {
  #past = $state.raw<T[]>([]);
  #future = $state.raw<T[]>([]);
  #present: T;
  #last?: { gesture: string; time: number };

  constructor(initial: T) {
    this.#present = $state.raw(initial);
  }

  get present(): T {
    return this.#present;
  }

  get canUndo(): boolean {
    return this.#past.length > 0;
  }

  get canRedo(): boolean {
    return this.#future.length > 0;
  }

  /** Changes in quick succession under one `gesture`, such as the drag of a slider, are one step. */
  push(next: T, gesture?: string, time = performance.now()): void {
    const continues = this.#last && this.#last.gesture === gesture && time - this.#last.time < MERGE_MS;
    if (!continues) this.#past = [...this.#past.slice(1 - DEPTH), this.#present];
    this.#last = gesture === undefined ? undefined : { gesture, time };
    this.#present = next;
    this.#future = [];
  }

  undo(): void {
    if (!this.canUndo) return;
    this.#future = [this.#present, ...this.#future];
    this.#present = this.#past[this.#past.length - 1];
    this.#past = this.#past.slice(0, -1);
    this.#last = undefined;
  }

  redo(): void {
    if (!this.canRedo) return;
    this.#past = [...this.#past, this.#present];
    [this.#present, ...this.#future] = this.#future;
  }
}
