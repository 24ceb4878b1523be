import { expect, it } from "vitest";
import { Cache } from "../../src/math/cache.js";

it("evicts the least recently used, and never the newest", () => {
  const evicted = [];
  const cache = new Cache(
    5,
    (size) => size,
    (size) => evicted.push(size),
  );
  cache.obtain("a", () => 2);
  cache.obtain("b", () => 3);
  expect(cache.obtain("a", () => 9)).toBe(2);
  cache.obtain("c", () => 1);
  expect(evicted).toEqual([3]);
  cache.obtain("huge", () => 8);
  expect(evicted).toEqual([3, 2, 1]);
  expect(cache.get("huge")).toBe(8);
});
