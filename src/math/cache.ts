/** Keeps the most recently used values, up to a total size. The newest always stays. */
export class Cache<Value, Key = string> {
  private readonly entries = new Map<Key, Value>();
  private total = 0;

  constructor(
    private readonly capacity: number,
    private readonly sizeOf: (value: Value) => number = () => 1,
    private readonly onEvict?: (value: Value) => void,
  ) {}

  get(key: Key): Value | undefined {
    const value = this.entries.get(key);
    if (value === undefined) return undefined;
    this.entries.delete(key);
    this.entries.set(key, value);
    return value;
  }

  /** The value under `key`, made and stored if there is none. */
  obtain(key: Key, make: () => Value): Value {
    const known = this.get(key);
    if (known !== undefined) return known;
    const value = make();
    this.entries.set(key, value);
    this.total += this.sizeOf(value);
    for (const old of this.entries.keys()) {
      if (this.total <= this.capacity || old === key) break;
      this.evict(old);
    }
    return value;
  }

  clear(): void {
    for (const key of this.entries.keys()) this.evict(key);
  }

  private evict(key: Key): void {
    const value = this.entries.get(key) as Value;
    this.entries.delete(key);
    this.total -= this.sizeOf(value);
    this.onEvict?.(value);
  }
}
