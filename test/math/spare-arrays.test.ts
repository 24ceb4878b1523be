import { describe, expect, it } from "vitest";
import { blank, recycle } from "../../src/math/spare-arrays.js";

describe("spare arrays", () => {
  it("come back once, and blank", () => {
    const used = new Float64Array(1237).fill(NaN);
    recycle(used);
    const [first, second] = [blank(1237), blank(1237)];
    expect(first).toBe(used);
    expect(second).not.toBe(used);
    expect(first).toEqual(new Float64Array(1237));
  });

  it("are never a view of a larger one", () => {
    const whole = new Float64Array(2000).fill(1);
    recycle(whole.subarray(0, 1239));
    blank(1239);
    expect(whole[0]).toBe(1);
  });

  it("are let go past a limit", () => {
    const huge = new Float64Array(1 << 22);
    recycle(huge);
    expect(blank(huge.length) === huge).toBe(false);
  });
});
