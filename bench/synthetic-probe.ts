/** Writes the probe example's raw readings: node tooling/run.js bench/synthetic-probe.ts */
import { mkdirSync, writeFileSync } from "node:fs";
import { createEngine } from "../src/engine/create-engine.js";
import { eachWithNoise, onProbe, PROBE, rawReadings } from "./synthetic.js";

const [NOISE, SEED] = [2e-4, 1];
const FOLDER = "examples/synthetic-probe";
const SAMPLE = "methanol";

const engine = await createEngine({ backend: "cpu" });
const truth = onProbe({ material: SAMPLE, temperature: 25 }, 101, "0.2 GHz", "20 GHz");
const readings = eachWithNoise(await rawReadings(truth, engine), NOISE, SEED);
engine.dispose();

mkdirSync(FOLDER, { recursive: true });
for (const [name, { frequency, gamma }] of Object.entries(readings)) {
  const rows = Array.from(frequency, (value, point) =>
    [value.toFixed(0), gamma[2 * point].toFixed(6), gamma[2 * point + 1].toFixed(6)].join(" "),
  );
  writeFileSync(
    `${FOLDER}/${name}.s1p`,
    `! SYNTHETIC data, not a measurement. Made by bench/synthetic-probe.ts.
! A coaxial probe of ${PROBE.innerDiameter} and ${PROBE.outerDiameter} on ${name === "sample" ? SAMPLE : name}, at 25 C.
! The converged model behind a made-up cable, plus Gaussian noise of ${NOISE} on each part.
# Hz S RI R 50
${rows.join("\n")}
`,
  );
}
