/** What a thread keeps between calls. All of its caches share one budget of memory. */

interface Entry {
  readonly bytes: number;
  drop(): void;
}

/** Holds the most recently used entries of any number of caches. The newest always stays. */
export class MemoryPool {
  /** The oldest first. */
  private readonly entries = new Set<Entry>();
  private own = 0;
  private next?: MemoryPool;

  /** `capacity` covers this pool and the one that has first claim on the memory. */
  constructor(
    private readonly capacity: number,
    private readonly first?: MemoryPool,
  ) {
    if (first) first.next = this;
  }

  get bytes(): number {
    return this.own + (this.first?.bytes ?? 0);
  }

  add(entry: Entry): void {
    this.entries.add(entry);
    this.own += entry.bytes;
    this.trim(entry);
  }

  private trim(newest: Entry): void {
    for (const old of this.entries) {
      if (this.bytes <= this.capacity || old === newest) break;
      old.drop();
    }
    this.next?.trim(newest);
  }

  touch(entry: Entry): void {
    this.entries.delete(entry);
    this.entries.add(entry);
  }

  remove(entry: Entry): void {
    this.entries.delete(entry);
    this.own -= entry.bytes;
  }

  clear(): void {
    for (const entry of this.entries) entry.drop();
    this.first?.clear();
  }
}

/** With the results of the largest study, a command stays well within 1 GiB. */
const THREAD_BYTES = 320 << 20;

/**
 * The budget, in the order of claim. Answers are small and dear, and the matrices that a model learns from are large.
 * Tables get what is left: which of them a thread holds depends on timing, so they must never push out what is learned.
 */
const answers = new MemoryPool(0.3 * THREAD_BYTES);
const matrices = new MemoryPool(0.7 * THREAD_BYTES, answers);
export const MEMORY = { answers, matrices, tables: new MemoryPool(THREAD_BYTES, matrices) } as const;

/** Counted for each entry's key, and the objects around its numbers. */
const ENTRY_BYTES = 1024;

export class Cache<Value, Key = string> {
  private readonly entries = new Map<Key, Entry & { readonly value: Value }>();

  constructor(
    private readonly bytesOf: (value: Value) => number,
    private readonly pool = MEMORY.tables,
    private readonly onDrop?: (value: Value) => void,
  ) {}

  get(key: Key): Value | undefined {
    const entry = this.entries.get(key);
    if (entry) this.pool.touch(entry);
    return entry?.value;
  }

  /** Stores a value, or measures it again after it has grown. */
  set(key: Key, value: Value): Value {
    this.delete(key);
    const entry = { value, bytes: Math.ceil(this.bytesOf(value)) + ENTRY_BYTES, drop: () => this.delete(key) };
    this.entries.set(key, entry);
    this.pool.add(entry);
    return value;
  }

  /** The value under `key`, made and stored if there is none. */
  obtain(key: Key, make: () => Value): Value {
    return this.get(key) ?? this.set(key, make());
  }

  /** As `get`, but it does not count as a use. */
  peek(key: Key): Value | undefined {
    return this.entries.get(key)?.value;
  }

  /** The last to be stored first. */
  get values(): Value[] {
    return Array.from(this.entries.values(), ({ value }) => value).reverse();
  }

  delete(key: Key): void {
    const entry = this.entries.get(key);
    if (!entry) return;
    this.entries.delete(key);
    this.pool.remove(entry);
    this.onDrop?.(entry.value);
  }

  clear(): void {
    for (const key of this.entries.keys()) this.delete(key);
  }
}

const tables = new Cache<{ readonly bytes: number }>(({ bytes }) => bytes);

/** Keeps a table of the geometry for as long as there is room, under a key that nothing else uses for another. */
export const keep = <Table extends { readonly bytes: number }>(key: string, make: () => Table): Table =>
  tables.obtain(key, make) as Table;
