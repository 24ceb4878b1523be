import { expect, test } from "vitest";
import { compact, gainBars, rateSeries, times } from "../../../../src/app/views/performance/charts.js";

const at = (pointsPerSecond) => ({ pointsPerSecond, evaluationsPerSecond: 10 * pointsPerSecond });

test("each device and way has a curve of rising points, which stops where a lost GPU's rows do", () => {
  const rows = [
    { way: "tabulated", modes: 4, points: 1000, cpu: at(2) },
    { way: "direct", modes: 4, points: 2, cpu: at(3) },
    { way: "tabulated", modes: 15, points: 250, cpu: at(4), gpu: at(5) },
    { way: "tabulated", modes: 4, points: 250, cpu: at(1), gpu: at(6) },
  ];
  expect(rateSeries({ rows, gpu: { software: true } }, 4, "evaluationsPerSecond")).toMatchObject([
    { label: "One thread, tabulated", x: [250, 1000], y: [10, 20] },
    { label: "Software GPU, tabulated", x: [250], y: [60] },
    { label: "One thread, direct", x: [2], y: [30] },
  ]);
});

test("with no GPU the only gain is the algorithm's", () => {
  expect(gainBars({}, { modes: 4, algorithm: 1234 })).toMatchObject([{ value: 1234, text: "1.23k×" }]);
});

test("rates take an engineer's prefixes, and a slow-down keeps its digits", () => {
  expect([12.34, 999_999, 2.5e9].map(compact)).toEqual(["12.3", "1M", "2.5G"]);
  expect(times(0.04321)).toBe("0.0432×");
});
