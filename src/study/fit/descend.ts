/** A fit's local step: least squares on one grade of its model. */
import { dot, leastSquares, type Box, type LeastSquares, type Minimum } from "../../math/least-squares.js";
import { linearAt } from "../../math/minimax.js";
import { outlookOf } from "../../solver/outlook.js";
import type { Grade } from "../search/grades.js";
import { descend, type LocalSearch } from "../search/multistart.js";
import { difference, type Objective } from "../search/slopes.js";
import type { Target } from "./dataset.js";
import { emptyPrediction, type Answer, type FitModel, type Trial } from "./model.js";

/** The model with its slopes by the coordinates. */
interface Tangent extends Answer {
  readonly columns: readonly Float64Array[];
}

/** A minimum, with the model and its slopes there. Its cost is infinite if its start was not allowed. */
export interface Fitted extends Trial, Minimum, Tangent {}

interface DescentSettings extends Pick<Objective<Trial>, "central" | "held"> {
  readonly maxSteps?: number;
  /** A change of Γ, over the data's scale, that is not worth a step. */
  readonly resolution?: number;
  /** In place of the bounds. */
  readonly box?: Box;
}

/**
 * How far Γ may jump between neighbours, by a device's rounding or by the rough model's change of basis. The step of a
 * difference is the square root of that, at which the error from the jump is about that from the curvature.
 */
const JUMP = { cpu: 1e-8, gpu: 1e-6, rough: 1e-4 };
/** A step that is this short in every coordinate and in Γ is as good as linear, and ends a descent unchecked. */
const LINEAR = { length: 2e-3, change: 1e-3 };

export const costOf = ({ residual }: Pick<Answer, "residual">): number => dot(residual, residual);

export const rmsOf = ({ cost, target }: { cost: number; target: Target }): number =>
  Math.sqrt(cost / target.points.length);

const jumpOf = ({ outlook }: FitModel, grade: Grade) => (grade === "screening" ? 0 : outlook.jump);

/**
 * Whether the prediction is analytic in a complex unknown. The slope by its imaginary part is then j times that by its
 * real part, and needs no solve. Only the kinds that are known to be are listed, and any other takes a true difference.
 * The guide's filling is not: a coax's data are referred to the real part of its impedance.
 */
function isAnalytic({ data: { readings } }: FitModel, key: string): boolean {
  if (key.startsWith("medium.")) return readings.every(({ c }) => outlookOf(c).analytic);
  // The standards depend on the flange too, and more than three give their error box by least squares.
  if (key.startsWith("flange.")) return readings.every(({ standards = [] }) => standards.length <= 3);
  return key.startsWith("layers.");
}

export function objectiveOf(
  model: FitModel,
  grade: Grade,
  { central, held }: DescentSettings = {},
): Objective<Trial, Answer> {
  const { axes } = model.space;
  const turned = axes.map(({ unknown }, i) => unknown === axes[i - 1]?.unknown && isAnalytic(model, unknown.key));
  const sign = model.convention === "physics" ? -1 : 1;
  return {
    allows: (trial) => !model.faultAt(trial),
    solve: (trials) => model.solve(grade, trials),
    step: Math.sqrt(Math.max(JUMP[grade === "rough" ? grade : model.engine.device.backend], jumpOf(model, grade))),
    central,
    held,
    followsResonances: grade !== "screening",
    turnedFactor: (at, i) => (turned[i] ? (sign * axes[i].slope(at[i])) / axes[i - 1].slope(at[i - 1]) : undefined),
  };
}

export function leastSquaresOn(
  model: FitModel,
  grade: Grade,
  settings: DescentSettings = {},
): LocalSearch<Trial, LeastSquares<Tangent>, Answer> {
  const { maxSteps = 30, resolution = 1e-9, box = model.space.box } = settings;
  const least = Math.max(resolution, jumpOf(model, grade)) * model.data.scale;
  return {
    objective: objectiveOf(model, grade, settings),
    descentFrom({ at, target }) {
      const count = target.points.length;
      return leastSquares(at, {
        box,
        maxSteps,
        // The fall in cost of a move by a twentieth of a standard deviation, or of a change of Γ by the resolution.
        worthwhile: (cost) => (cost / (2 * count)) * 0.05 ** 2 + count * least ** 2,
        trusted: (length, fall) => length <= LINEAR.length && fall <= count * LINEAR.change ** 2,
      });
    },
  };
}

/** The minimum that each start descends to. */
export async function fitFrom(
  model: FitModel,
  grade: Grade,
  starts: readonly Trial[],
  settings?: DescentSettings,
): Promise<Fitted[]> {
  const bare = starts.map(({ at, target }) => ({ at, target }));
  return (await descend(leastSquaresOn(model, grade, settings), bare)).map(({ at, target, last }) => {
    const { gamma: zeros, error: none } = emptyPrediction(target.points.length);
    const { gamma: near = zeros, error = none, columns = at.map(() => zeros) } = last?.linearisation ?? {};
    const gamma = last ? linearAt({ residual: near, columns }, last.step) : near;
    const residual = difference(gamma, target.measured);
    return { at, target, gamma, error, residual, columns, cost: last ? costOf({ residual }) : Infinity };
  });
}
