import { expect, test } from "vitest";
import { counted, duration, fixed, rectangular, scientific, significant, typeset } from "../../src/app/format.js";

test.each([
  [fixed(-0.25, 3), "−0.250"],
  [fixed(-1e-9, 3), "0.000"],
  [fixed(NaN, 3), "–"],
  [fixed(Infinity, 3), "∞"],
  [scientific(2.54e-4), "2.5×10⁻⁴"],
  [scientific(9.99e-4), "10⁻³"],
  [scientific(-1.2e12), "−1.2×10¹²"],
  [significant(0), "0"],
  [significant(22.860001), "22.86"],
  [significant(5.8e7), "5.8×10⁷"],
  [rectangular([0.05, -0.2], 2), "0.05 − 0.20j"],
  [rectangular([-1, -1e-9], 1, "i"), "−1.0 + 0.0i"],
  [counted(2001, "point"), "2,001 points"],
  [counted(1_000_001, "point"), "1,000,001 points"],
  [typeset("-4.3 - 1e-3j on WR-90"), "−4.3 − 1e-3j on WR-90"],
  [counted(1, "solve"), "1 solve"],
  [duration(0.2), "1 ms"],
  [duration(1234), "1.23 s"],
])("%s is written %s", (written, expected) => expect(written).toBe(expected));
