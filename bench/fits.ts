// The speed of fits. Each run has an engine of its own, which has never seen its sample.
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
import { band, brief, inBaselines, timed, inBoth, type Row } from "./measure.js";
import { calibrated, eachWithNoise, onProbe, rawReadings, trueMeasurement, withNoise } from "./synthetic.js";

const EPS = "medium.eps";

async function onNewEngine<Result>(work: (engine: Engine) => Promise<Result>): Promise<Result> {
  const engine = await createEngine({ backend: "cpu" });
  return work(engine).finally(() => engine.dispose());
}

/** Times a fit as the first on its guide, and after that of `other`, a different sample. */
async function firstAndFurther<Result>(fit: (engine: Engine) => Promise<Result>, other: typeof fit) {
  const first = await timed(() => onNewEngine(fit));
  const further = [];
  for (let run = 0; run < 3; run++)
    further.push(await onNewEngine((engine) => other(engine).then(() => timed(() => fit(engine), 1))));
  return { first: first.seconds, further: Math.min(...further.map(({ seconds }) => seconds)), result: first.result };
}

function rowOf(work: string, { first, further }: { first: number; further: number }, most: number, error: string): Row {
  const row = inBaselines(work, further, most, error);
  return { ...row, measured: `${row.measured}; ${inBoth(first)} as the first on its guide` };
}

const noisy = async (truth: CaseFile) =>
  withNoise(await onNewEngine((engine) => trueMeasurement(truth, engine)), 1e-3, 1);

function missOf(fit: PackedCurveFit, truth: CaseFile, noise: string): string {
  const { medium } = checkCase(truth);
  const wanted = (frequency: number) =>
    medium === "conductor" ? ([0, 0] as const) : materialAt(medium, frequency).eps;
  return `${rootMeanSquare(curveErrors(fit, EPS, wanted).relativeErrors).toExponential(0)} of ε, from noise of ${noise}`;
}

async function slabFit(): Promise<Row> {
  const slab = (eps: string, thickness: string) => band(201, { layers: [{ eps, thickness }], medium: "conductor" });
  const fitOf = async (truth: CaseFile) => {
    const experiment = { c: checkCase(slab("2.5-0.2j", "4.5 mm")), measurement: await noisy(truth) };
    return (engine: Engine) => runFit([experiment], engine, { solve: ["layers.0.eps", "layers.0.thickness"] });
  };
  const times = await firstAndFurther(await fitOf(slab("4-0.05j", "3 mm")), await fitOf(slab("5-0.2j", "2 mm")));
  const missed = distance(times.result.values["layers.0.eps"] as Complex, [4, -0.05]) / 4;
  const error = `${missed.toExponential(0)} of ε, from noise of 1e-3`;
  return rowOf("a fit of a slab's ε and thickness to 201 points", times, 300, error);
}

async function curveFit(): Promise<Row> {
  const liquid = (epsStatic: number) =>
    band(101, { medium: { debye: { epsStatic, epsInfinity: 3, relaxationTime: "15 ps" } } });
  const fitOf = async (truth: CaseFile) => {
    const experiment = { c: checkCase(band(101)), measurement: await noisy(truth) };
    return (engine: Engine) => runCurveFit([experiment], engine, { solve: [EPS] });
  };
  const times = await firstAndFurther(await fitOf(liquid(12)), await fitOf(liquid(16)));
  return rowOf("a fit of ε at each of 101 frequencies", times, 300, missOf(times.result, liquid(12), "1e-3"));
}

async function inversionOf(truth: CaseFile) {
  const readings = eachWithNoise(await onNewEngine((engine) => rawReadings(truth, engine)), 1e-4, 1);
  const experiment = calibrated(onProbe("air"), readings);
  return (engine: Engine) => runCurveFit([experiment], engine, { solve: [EPS] });
}

async function inversion(): Promise<Row> {
  const truth = onProbe("methanol", 201);
  const times = await firstAndFurther(await inversionOf(truth), await inversionOf(onProbe("muscle", 201)));
  const work = "a probe's calibration and ε at 201 frequencies, with its uncertainty";
  return rowOf(work, times, 500, missOf(times.result, truth, "1e-4"));
}

async function inversionScaling(): Promise<Row> {
  const timeOf = async (points: number) => {
    const invert = await inversionOf(onProbe("methanol", points));
    return timed(() => onNewEngine(invert));
  };
  const [few, many] = [await timeOf(201), await timeOf(2010)];
  const ratio = many.seconds / few.seconds;
  const work = "the same at ten times the frequencies";
  const error = missOf(many.result, onProbe("methanol"), "1e-4");
  return { work, measured: `${brief(ratio)} times as long`, target: "11 times", met: ratio <= 11, error };
}

export const FITS: Record<string, () => Promise<Row>> = {
  fit: slabFit,
  curve: curveFit,
  inversion,
  inversions: inversionScaling,
};
