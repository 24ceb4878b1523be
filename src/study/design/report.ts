/** What is told of a design that the search has found. */
import type { Case } from "../../case/case.js";
import { centreFrequency } from "../../case/problem.js";
import { extent, spaced } from "../../case/range.js";
import { sizesOf } from "../../math/complex.js";
import { largestSize } from "../../math/minimax.js";
import type { Position } from "../search/space.js";
import { risingOnce } from "../sweep.js";
import { widestUnder } from "./limit.js";
import type { DesignModel } from "./model.js";
import type { DesignPlan } from "./plan.js";
import type { DesignSpace } from "./space.js";
import type { Band, Curve, Design } from "./types.js";
import { fineGrid } from "./verify.js";
import { powerFrequencies } from "./worst-case.js";

/** Values are rounded to this before they are checked, so that a case which is given them has the Γ that is told. */
const DESIGN_DIGITS = 6;
/** The ends, the middle and the quarters of the band. Each is a full solve and a far field. */
const BUDGET_POINTS = 5;

const round = (value: number) => Number(value.toPrecision(DESIGN_DIGITS));

/** A bound keeps all its digits, and so does a design that rounding would make invalid. */
export function roundedValues(space: DesignSpace, at: Position): Record<string, number> {
  const exact = space.valuesAt(at);
  const values = space.axes.map(({ bounds: [from, to] }, i) =>
    [exact[i], round(exact[i])].every((value) => value > from && value < to) ? round(exact[i]) : exact[i],
  );
  const told = space.faultAt(space.positionOf(values)) ? exact : values;
  return Object.fromEntries(space.axes.map(({ parameter }, i) => [parameter.path, told[i]]));
}

export const rounded = (space: DesignSpace, at: Position): Position =>
  space.positionOf(Object.values(roundedValues(space, at)));

export function bandOf({ frequency, gamma }: Curve, limit?: number): Band | undefined {
  const ends = limit === undefined ? undefined : widestUnder(frequency, sizesOf(gamma), limit);
  return ends && { from: ends[0], to: ends[1] };
}

/** The band that the design is for. */
export function servedBand(c: Case, { aim }: DesignPlan, band?: Band): Band {
  const [from, to] = extent(c.frequency);
  return aim === "bandwidth" && band ? band : { from, to };
}

const middleOf = (c: Case, { from, to }: Band) => centreFrequency({ ...c, frequency: Float64Array.of(from, to) });

export async function rivalAt(model: DesignModel, plan: DesignPlan, at: Position, cost: number): Promise<Design> {
  const { c } = model.space;
  const { gamma } = await model.sweep(at, c.frequency, "exact");
  const band =
    plan.limit === undefined ? undefined : bandOf(await model.sweep(at, fineGrid(model), "exact"), plan.limit);
  const [[{ power }]] = await model.power([{ at, samples: [middleOf(c, servedBand(c, plan, band))] }], "exact");
  return {
    values: roundedValues(model.space, at),
    worst: largestSize(gamma),
    ...(band && { band }),
    ...(plan.aim === "power" && { radiated: 1 - cost }),
    power,
  };
}

export async function budgetOf(model: DesignModel, plan: DesignPlan, at: Position, band: Band) {
  const { c } = model.space;
  const middle = middleOf(c, band);
  const across = plan.aim === "power" ? powerFrequencies(model) : spaced(band.from, band.to, BUDGET_POINTS, c.spacing);
  const nearMiddle = (frequency: number) => Math.abs(frequency - middle) < 1e-9 * middle;
  const frequencies = risingOnce(across.some(nearMiddle) ? across : Float64Array.of(...across, middle));
  const [found] = await model.power([{ at, samples: frequencies }], "exact");
  const budget = found.map(({ power }, index) => ({ frequency: frequencies[index], ...power }));
  const radiated = Math.min(...budget.filter(({ frequency }) => across.includes(frequency)).map((own) => own.radiated));
  return {
    power: found[frequencies.findIndex(nearMiddle)].power,
    budget,
    ...(plan.aim === "power" && { radiated }),
    warnings: found.flatMap(({ warnings }) => warnings).slice(0, 1),
  };
}
