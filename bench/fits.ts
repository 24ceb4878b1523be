// The speed of fits. Each run has an engine of its own, so that it pays for all that it learns.
import type { CaseFile } from "../src/case/case.js";
import { checkCase } from "../src/case/check.js";
import { createEngine } from "../src/engine/create-engine.js";
import type { Engine } from "../src/engine/engine.js";
import { distance, type Complex } from "../src/math/complex.js";
import { rootMeanSquare } from "../src/math/statistics.js";
import { materialAt } from "../src/physics/material.js";
import { runFit } from "../src/study/fit/fit.js";
import { runCurveFit } from "../src/study/fit/per-frequency.js";
import type { PackedCurveFit } from "../src/study/fit/types.js";
import { curveErrors } from "./fit-coverage.js";
import { band, baseline, brief, timed, type Row } from "./measure.js";
import { calibrated, eachWithNoise, onProbe, rawReadings, trueMeasurement, withNoise } from "./synthetic.js";

const EPS = "medium.eps";

async function onNewEngine<Result>(work: (engine: Engine) => Promise<Result>): Promise<Result> {
  const engine = await createEngine({ backend: "cpu" });
  return work(engine).finally(() => engine.dispose());
}

function rowOf(work: string, seconds: number, most: number, error: string): Row {
  const ratio = seconds / baseline(15);
  return { work, measured: `${brief(ratio)} B(15)`, target: `${most} B(15)`, met: ratio <= most, error };
}

function missOf(fit: PackedCurveFit, truth: CaseFile, noise: string): string {
  const { medium } = checkCase(truth);
  const wanted = (frequency: number) =>
    medium === "conductor" ? ([0, 0] as const) : materialAt(medium, frequency).eps;
  return `${rootMeanSquare(curveErrors(fit, EPS, wanted).relativeErrors).toExponential(0)} of ε, from noise of ${noise}`;
}

async function slabFit(): Promise<Row> {
  const slab = (eps: string, thickness: string) => band(201, { layers: [{ eps, thickness }], medium: "conductor" });
  const measurement = withNoise(
    await onNewEngine((engine) => trueMeasurement(slab("4-0.05j", "3 mm"), engine)),
    1e-3,
    1,
  );
  const experiment = { c: checkCase(slab("2.5-0.2j", "4.5 mm")), measurement };
  const solve = ["layers.0.eps", "layers.0.thickness"];
  const { seconds, result } = await timed(() => onNewEngine((engine) => runFit([experiment], engine, { solve })));
  const missed = distance(result.values["layers.0.eps"] as Complex, [4, -0.05]) / 4;
  const error = `${missed.toExponential(0)} of ε, from noise of 1e-3`;
  return rowOf("a fit of a slab's ε and thickness to 201 points", seconds, 300, error);
}

async function curveFit(): Promise<Row> {
  const truth = band(101, { medium: { debye: { epsStatic: 12, epsInfinity: 3, relaxationTime: "15 ps" } } });
  const measurement = withNoise(await onNewEngine((engine) => trueMeasurement(truth, engine)), 1e-3, 1);
  const experiment = { c: checkCase(band(101)), measurement };
  const { seconds, result } = await timed(() =>
    onNewEngine((engine) => runCurveFit([experiment], engine, { solve: [EPS] })),
  );
  return rowOf("a fit of ε at each of 101 frequencies", seconds, 300, missOf(result, truth, "1e-3"));
}

async function timeInversion(points: number) {
  const truth = onProbe("methanol", points);
  const readings = eachWithNoise(await onNewEngine((engine) => rawReadings(truth, engine)), 1e-4, 1);
  const experiment = calibrated(onProbe("air"), readings);
  const { seconds, result } = await timed(() =>
    onNewEngine((engine) => runCurveFit([experiment], engine, { solve: [EPS] })),
  );
  return { seconds, error: missOf(result, truth, "1e-4") };
}

async function inversion(): Promise<Row> {
  const { seconds, error } = await timeInversion(201);
  return rowOf("a probe's calibration and ε at 201 frequencies, with its uncertainty", seconds, 500, error);
}

async function inversionScaling(): Promise<Row> {
  const [few, many] = [await timeInversion(201), await timeInversion(2010)];
  const ratio = many.seconds / few.seconds;
  const work = "the same at ten times the frequencies";
  return { work, measured: `${brief(ratio)} times as long`, target: "11 times", met: ratio <= 11, error: many.error };
}

export const FITS: Record<string, () => Promise<Row>> = {
  fit: slabFit,
  curve: curveFit,
  inversion,
  inversions: inversionScaling,
};
