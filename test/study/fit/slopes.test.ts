import { expect, test } from "vitest";
import { checkCase } from "../../../src/case/check.js";
import { rootMeanSquare } from "../../../src/math/statistics.js";
import { objectiveOf } from "../../../src/study/fit/descend.js";
import { plan, selectAll, setUp } from "../../../src/study/fit/setup.js";
import { difference, linearise } from "../../../src/study/search/slopes.js";
import { engine } from "./support.js";

const LOSSY = { eps: "2-1j", mu: "1.2-0.3j" };
const GUIDE = { guide: "WR-90", frequency: "10 GHz", modes: ["TE10"], medium: LOSSY };
const SCANNED = { ...GUIDE, array: { rows: 2, pitch: "14 mm", scan: { theta: 40, phi: 90 } } };
const COAX = { guide: { innerDiameter: "1 mm", outerDiameter: "3.3 mm", eps: "2-0.3j" }, frequency: "10 GHz" };
const LAYERED = { ...GUIDE, layers: [{ thickness: "2 mm", ...LOSSY }], flange: { z: "0.2+0.3j" } };

test.each([
  ["medium.eps", "under a scan", SCANNED],
  ["medium.mu", "under a scan", SCANNED],
  ["guide.eps", "of a coax whose data state their impedance", { ...COAX, medium: LOSSY }],
  ["medium.eps", "before one aperture", GUIDE],
  [
    "layers.0.mu",
    "in the physics convention",
    { ...GUIDE, medium: "air", layers: [{ thickness: "2 mm", mu: "2+1i" }], convention: "physics" },
  ],
  ["z", "under a layer", LAYERED],
])("the slopes by %s %s are those of true differences", async (path, _, file) => {
  const c = checkCase(file);
  const measurement = { frequency: c.frequency, gamma: Float64Array.of(0.1, 0.1), impedance: 50, warnings: [] };
  const settings = { solve: [path] };
  const model = await setUp(plan(selectAll([{ c, measurement }], settings), settings), engine, {});
  const [at, target] = [model.space.guess, model.data.target([0])];
  const [{ columns }] = await linearise(objectiveOf(model, "exact"), [{ at, target }]);
  const step = 0.01;
  for (const axis of [0, 1]) {
    const sides = [step, -step].map((own) => ({ at: at.with(axis, at[axis] + own), target }));
    const [ahead, behind] = await model.solve("exact", sides);
    const slope = difference(ahead.gamma, behind.gamma).map((change) => change / (2 * step));
    expect(rootMeanSquare(difference(columns[axis], slope)) / rootMeanSquare(slope)).toBeLessThan(0.01);
  }
});
