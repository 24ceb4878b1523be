import { expect, it } from "vitest";
import { Cache, MemoryPool } from "../../src/math/cache.js";

const MIB = 1 << 20;
const cacheIn = (pool, dropped) =>
  new Cache(
    (size) => size * MIB,
    pool,
    (size) => dropped.push(size),
  );

it("drops the least recently used entry of any cache in a pool, and never the newest", () => {
  const [pool, dropped] = [new MemoryPool(5.5 * MIB), []];
  const [one, other] = [cacheIn(pool, dropped), cacheIn(pool, dropped)];
  one.obtain("a", () => 2);
  other.obtain("a", () => 3);
  expect(one.obtain("a", () => 9)).toBe(2);
  one.obtain("c", () => 1);
  expect(dropped).toEqual([3]);
  other.obtain("huge", () => 8);
  expect(dropped).toEqual([3, 2, 1]);
  expect(other.get("huge")).toBe(8);
});

it("gives a pool only the room that the first one leaves, and never takes from that", () => {
  const first = new MemoryPool(4.5 * MIB);
  const [second, dropped] = [new MemoryPool(6.5 * MIB, first), []];
  const [answers, tables] = [cacheIn(first, dropped), cacheIn(second, dropped)];
  answers.set("a", 4);
  tables.set("b", 2);
  tables.set("c", 1);
  expect(dropped).toEqual([2]);
  tables.set("d", 1.2);
  answers.set("e", 0.4);
  expect(dropped).toEqual([2, 1]);
  second.clear();
  expect(second.bytes).toBe(0);
});
