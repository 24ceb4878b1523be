import { expect, test } from "vitest";
import { formatEstimate } from "../../../src/study/fit/format.js";

test.each([
  [[4.001234, -0.049876], [0.0014, 0.014], "number", "4.0012 - 0.050j", "0.0014, 0.014j"],
  [[0.99812, -1e-9], [0.011, 0.00999], "number", "0.998 + 0.000j", "0.011, 0.010j"],
  [3.00234e-3, 7.5e-7, "length", "3.00234 mm", "0.00075 mm"],
  [0, 1.7e-6, "length", "0.0 µm", "1.7 µm"],
  [40.123e-12, 2.5e-13, "time", "40.12 ps", "0.25 ps"],
  [5.8123e7, 3.1e6, "conductivity", "5.81e7 S/m", "3.1e6 S/m"],
])("%j ± %j is written in one unit, to the digits that it has", (value, uncertainty, quantity, ...written) => {
  expect(Object.values(formatEstimate(value, uncertainty, quantity))).toEqual(written);
});
