import { readMeasurement } from "../../src/index.js";
import { mul, polar } from "../../src/math/complex.js";
import { seededUniform } from "../../src/math/random.js";

export const cpu = { backend: "cpu" };
export const band = (points) => ({ from: "8.5 GHz", to: "12 GHz", points });
export const PAIR = { guide: "WR-90", array: { rows: 2, pitch: "18 mm" }, frequency: band(5) };

export const touchstone = ({ frequency, coupling }, options = "# Hz S RI R 50") =>
  [options, ...coupling.map(([[a, b], [c, d]], at) => [frequency[at], a, c, b, d].flat().join(" "))].join("\n");
export const read = (data, options = {}) => readMeasurement(touchstone(data), { name: "pair.s2p", ...options });
export const changed = ({ frequency, coupling }, change) => ({
  frequency,
  coupling: coupling.map((matrix, at) => matrix.map((row, i) => row.map((s, j) => change(s, i, j, frequency[at])))),
});
/** Each part is off by a standard deviation of `size`. */
export function noisy(data, size) {
  const random = seededUniform(7);
  return changed(data, (s) => s.map((part) => part + size * Math.sqrt(12) * (random() - 0.5)));
}
/** Through 20 mm of WR-90 at each port. */
export const movedBack = (data) =>
  changed(data, (s, i, j, f) =>
    mul(s, polar(1, -0.04 * Math.sqrt(((2 * Math.PI * f) / 299792458) ** 2 - (Math.PI / 0.02286) ** 2))),
  );
