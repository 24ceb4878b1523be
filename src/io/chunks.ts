/** What every writer shares: output in pieces, and no number that is not finite. */

const CHUNK_LENGTH = 1 << 16;

/** The text of `count` items, in chunks that are cheap to write and to drop. */
export function* chunked(count: number, item: (index: number) => string): Generator<string> {
  let chunk = "";
  for (let index = 0; index < count; index++) {
    chunk += item(index);
    if (chunk.length < CHUNK_LENGTH) continue;
    yield chunk;
    chunk = "";
  }
  if (chunk) yield chunk;
}

/** Throws if a number anywhere in a result is NaN or infinite. Called before the first chunk, so nothing is half written. */
export function requireFinite(value: unknown, name = "result"): void {
  const refuse = (place: string) => {
    throw new Error(`Nothing was written, because ${place} is not a finite number.`);
  };
  if (typeof value === "number") {
    if (!Number.isFinite(value)) refuse(name);
  } else if (value instanceof Float64Array) {
    for (let at = 0; at < value.length; at++) if (!Number.isFinite(value[at])) refuse(`a value of ${name}`);
  } else if (typeof value === "object" && value !== null) {
    for (const [key, part] of Object.entries(value)) requireFinite(part, `${name}.${key}`);
  }
}
