import { checkCase } from "../../../src/case/check.js";
import { createEngine } from "../../../src/engine/create-engine.js";
import { largestSize } from "../../../src/math/minimax.js";
import { withValues } from "../../../src/study/design/case.js";
import { runOptimize } from "../../../src/study/design/optimize.js";
import { runSweep } from "../../../src/study/sweep.js";
import { FOUR_MODES } from "../../sampling/support.js";

export const engine = await createEngine({ backend: "cpu", threads: 1 });

export const [GAP, SHEET, EPS] = ["layers.0.thickness", "layers.1.thickness", "layers.1.eps.re"];

/** A gap and a sheet before WR-62, on four modes. */
export const sheet = (rest = {}) => ({
  guide: "WR-62",
  layers: [{ thickness: "3 mm" }, { thickness: "1 mm", eps: 3 }],
  frequency: { from: "14 GHz", to: "16 GHz", points: 5 },
  modes: FOUR_MODES,
  ...rest,
});

export const design = async (file, options, on = engine) => (await runOptimize(checkCase(file), on, options)).design;

/** Of the case file that the values are written into, with every point solved. */
export const sweepWith = (file, values) => runSweep(checkCase(withValues(file, values)), engine, { sampling: "every" });
export const worstWith = async (file, values) => largestSize((await sweepWith(file, values)).gamma);
