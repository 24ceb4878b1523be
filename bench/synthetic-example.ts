/** Writes the worked example's data: node tooling/run.js bench/synthetic-example.ts > examples/synthetic-slab.s1p */
import { createEngine } from "../src/engine/create-engine.js";
import { trueMeasurement, withNoise } from "./synthetic.js";

const [NOISE, SEED] = [1e-3, 1];
const slab = { thickness: "3.18 mm", eps: "4.3-0.08j" };
const band = { from: "8.2 GHz", to: "12.4 GHz", points: 101 };

const engine = await createEngine({ backend: "cpu" });
const truth = await trueMeasurement({ guide: "WR-90", layers: [slab], medium: "conductor", frequency: band }, engine);
const { frequency, gamma } = withNoise(truth, NOISE, SEED);
engine.dispose();

console.log(`! SYNTHETIC data, not a measurement. Made by bench/synthetic-example.ts.
! WR-90 in a perfect flange, on a slab of ${slab.thickness} and eps = ${slab.eps}, backed by metal.
! The converged model, plus Gaussian noise of ${NOISE} on each part.
# GHz S RI R 50`);
frequency.forEach((value, point) => {
  const parts = [gamma[2 * point], gamma[2 * point + 1]].map((part) => part.toFixed(6));
  console.log((value / 1e9).toFixed(3), ...parts);
});
