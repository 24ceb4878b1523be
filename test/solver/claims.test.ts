// The paper's claims, where docs/validation.md says that they hold and that they fail.
import { describe, expect, it } from "vitest";
import { claimsAt } from "../../bench/claims.js";

describe("the paper's claims", () => {
  it.each([
    [2.25, [0, 0], 4.4],
    [1, [0, 0], 3.8],
    [2.25, [0, 0.5], 5],
  ])("all hold at a/b = %s, Z = %j, ka = %s", async (aspect, flange, ka) => {
    expect(await claimsAt(aspect, flange, ka)).toMatchObject({
      tmMattersMore: true,
      moreModesImprove: true,
      oneModeAbove: true,
      fourModesAbove: true,
    });
  });

  it("all fail on a capacitive flange", async () => {
    expect(await claimsAt(2.25, [0, -2], 4.4)).toMatchObject({
      tmMattersMore: false,
      moreModesImprove: false,
      oneModeAbove: false,
      fourModesAbove: false,
    });
  });

  it("the truncated |Γ| lies below the true one near cutoff, and on a resistive flange", async () => {
    expect((await claimsAt(2.25, [0, 0], 3.2)).fourModesAbove).toBe(false);
    expect((await claimsAt(2.25, [0.3, 0], 5)).fourModesAbove).toBe(false);
  });

  it("120 modes are still off by 0.019 on WR-90 at Z = 0.5j, and four by 0.041", async () => {
    const { errors } = await claimsAt(2.25, [0, 0.5], 4.7911);
    expect(errors.map((error) => error.toFixed(3))).toEqual(["0.078", "0.041", "0.032", "0.019"]);
  });
});
